import type { Config, Place, Plan, Vehicle } from '@mcvrp/core';
import type { StopRef } from '@mcvrp/report/live';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Choices, JobStatus, Progress, Reading, SideTable } from '../api.js';
import { load, save } from './storage.js';

export type Tab = 'data' | 'plan' | 'method';
export type Role = 'file' | SideTable;

export interface SourceFile {
  readonly role: Role;
  readonly name: string;
  readonly content: Blob;
}

/** A search that has ended. */
export interface Run {
  readonly number: number;
  readonly label: string;
  readonly config: Config;
  readonly cost: number;
  readonly seconds: number;
  readonly curve: Progress['curve'];
  readonly hidden?: boolean;
}

/** All that belongs to one day's files. */
export interface Day {
  readonly files: readonly SourceFile[];
  readonly choices: Choices;
  readonly reading?: Reading;
  /** The fleet that the files hold, if they hold one. */
  readonly ownFleet?: readonly Vehicle[];
  /** Which of the choices were carried over from an earlier day. */
  readonly recalled: readonly string[];
  readonly plan?: Plan;
  /** The figures of the last search's plan, against which edits are measured. */
  readonly solved?: Plan;
  /** Routes as JSON, latest last. */
  readonly past: readonly string[];
  readonly future: readonly string[];
  readonly runs: readonly Run[];
}

/** What is remembered for tomorrow's file. */
export interface Habits {
  readonly columns: Readonly<Record<string, string>>;
  /** By the headings of the table of customers. */
  readonly tables: Readonly<
    Record<
      string,
      {
        readonly vehicles?: readonly Vehicle[];
        /** The file's own fleet, as JSON, at the time when `vehicles` replaced it. */
        readonly replaced?: string;
        readonly depots?: readonly Place[];
        readonly prices?: Choices['prices'];
      }
    >
  >;
}

/** What outlasts a reload. */
interface Kept extends Day {
  readonly tab: Tab;
  readonly config: Config;
  readonly habits: Habits;
  readonly job?: { readonly id: string; readonly label: string; readonly config: Config };
}

export interface Notice {
  readonly text: string;
  readonly isError?: boolean;
  readonly action?: { readonly label: string; run(): void };
}

export interface State extends Kept {
  /** Of the search under way. */
  readonly status?: JobStatus;
  readonly livePlan?: Plan;
  readonly route?: number;
  readonly stop?: StopRef;
  /** What the page is waiting for. */
  readonly busy?: string;
  readonly notice?: Notice;
  /** What the last step did, for screen readers too. */
  readonly outcome?: string;
}

export const NEW_DAY: Day = {
  files: [],
  choices: {},
  reading: undefined,
  ownFleet: undefined,
  recalled: [],
  plan: undefined,
  solved: undefined,
  past: [],
  future: [],
  runs: [],
};

const FIRST: Kept = {
  ...NEW_DAY,
  tab: 'data',
  config: {},
  habits: { columns: {}, tables: {} },
  job: undefined,
};

export let state: State = FIRST;
let onChange = (): void => {};

/** The part of the state that has the fields of `shape`. */
export function partOfState<Shape extends Partial<State>>(shape: Shape): Shape {
  const fields = Object.keys(shape) as (keyof State)[];
  return Object.fromEntries(fields.map((field) => [field, state[field]])) as Shape;
}

function warnUnsaved(): void {
  const text = 'This browser would not store your work, so a reload will lose it.';
  update({ notice: { text, isError: true } });
}

export function update(change: Partial<State>): void {
  state = { ...state, ...change };
  onChange();
  if (Object.keys(change).some((field) => field in FIRST)) {
    save(partOfState(FIRST)).catch(warnUnsaved);
  }
}

export async function restore(): Promise<void> {
  state = { ...FIRST, ...(await load<Kept>().catch(warnUnsaved)) };
}

/** Redraws the page's root at each change. Components below it read `state` themselves. */
export function useUpdates(): void {
  const [, setSeen] = useState(state);
  useLayoutEffect(() => {
    onChange = () => setSeen(state);
  }, []);
}
