import { dirname, parse, resolve } from 'node:path';
import { InputError } from '@mcvrp/core';
import { loadPlugins, VERSION } from '@mcvrp/solver';
import { BUILD } from '../code/build.js';
import { armLabel, type ArmLabels, type Manifest } from '../store/formats.js';
import { crossWithGrid, listVariants, type Arm } from './arms.js';
import { CellMaker, type Cell } from './cells.js';
import { at, readExperimentFile, suggest, type ExperimentFile } from './experiment-file.js';
import { readGrid } from './grid.js';
import { loadProblems } from './problems.js';
import { readReferences } from './references.js';
import { MAX_RUNS } from './schema.js';

/** An experiment file, validated and with all that it names read in. */
export interface Study {
  readonly manifest: Omit<Manifest, 'id'>;
  /** Problem by problem, and within each, arm by arm. */
  readonly cells: readonly Cell[];
}

export interface Subject {
  readonly maker: CellMaker;
  readonly reference?: number;
}

/** What a study and a tuning both take from the file. */
export interface Materials {
  readonly name: string;
  readonly directory: string;
  readonly variants: readonly Arm[];
  readonly subjects: readonly Subject[];
}

export async function readMaterials(
  file: ExperimentFile,
  path: string,
  onWarning: (message: string) => void,
): Promise<Materials> {
  const directory = dirname(resolve(path));
  const { name = parse(path).name, baseline } = file;
  const variants = await listVariants(file, directory, onWarning);
  const names = variants.map(({ variant }) => variant);
  if (baseline !== undefined && !names.includes(baseline)) {
    throw new InputError(`baseline: no variant is "${baseline}". ${suggest(baseline, names)}`);
  }
  const plugins = await loadPlugins(variants.flatMap((arm) => arm.plugins.map((one) => one.path)));
  // Of other kinds, two variants may each have their own plugin under one name.
  const readers = plugins.filter(({ kind }) => kind === 'format' || kind === 'roads');
  const problems = await loadProblems(file, resolve(path), readers, onWarning);
  const references = await at('reference', () =>
    readReferences(file.reference, problems, directory, onWarning),
  );
  const subjects = problems.map((problem, index) => ({
    maker: new CellMaker(problem, file.timeout, onWarning),
    reference: references[index],
  }));
  return { name, directory, variants, subjects };
}

/** Every arm on every problem. */
export async function assemble(
  header: Pick<Manifest, 'name' | 'seeds' | 'baseline'>,
  subjects: readonly Subject[],
  arms: readonly Arm[],
): Promise<Study> {
  const cells: Cell[] = [];
  const problems: Manifest['problems'][number][] = [];
  for (const { maker, reference } of subjects) {
    const { name } = maker.problem;
    for (const arm of arms) {
      const label = armLabel(arm);
      cells.push(await at(`variant ${label} on ${name}`, () => maker.make(arm, label)));
    }
    problems.push({ name, reference, digests: cells.slice(-arms.length).map((c) => c.digest) });
  }
  const labels = arms.map(({ variant, grid }): ArmLabels => ({ variant, grid }));
  const made = { mcvrp: VERSION, build: BUILD };
  return { manifest: { version: 1, ...header, ...made, arms: labels, problems }, cells };
}

async function design(
  file: ExperimentFile,
  path: string,
  onWarning: (message: string) => void,
): Promise<Study> {
  const { seeds: given = 1, baseline } = file;
  const seeds = Array.isArray(given) ? given : Array.from({ length: given }, (_, k) => k + 1);
  const grid = await readGrid(file.grid ?? {}, onWarning);
  const { name, directory, variants, subjects } = await readMaterials(file, path, onWarning);
  const factors = [subjects, variants, seeds, ...grid.values()];
  const total = factors.reduce((product, { length }) => product * length, 1);
  if (total > MAX_RUNS) {
    throw new InputError(`${total} runs are more than the limit of ${MAX_RUNS}. Split the study.`);
  }
  const arms = await crossWithGrid(variants, grid, directory);
  return assemble({ name, seeds, baseline }, subjects, arms);
}

/** Reads and validates everything, so that no fault of the input waits for a run to find it. */
export async function loadStudy(
  path: string,
  onWarning: (message: string) => void,
): Promise<Study> {
  const file = await readExperimentFile(path, onWarning);
  return at(path, () => design(file, path, onWarning));
}
