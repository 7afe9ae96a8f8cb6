import { Place } from './place.js';

/** The few places with the lowest prices, in order, which are yet to be confirmed. */
export class Shortlist {
  readonly places: Place[];
  size = 0;

  constructor(private readonly capacity: number) {
    this.places = Array.from({ length: capacity }, () => new Place());
  }

  get isFull(): boolean {
    return this.size === this.capacity;
  }

  /** What a place has to be below, to get on the list. */
  get worst(): number {
    return this.isFull ? this.places[this.size - 1].cost : Infinity;
  }

  /** When full, it takes the place of the worst. */
  add(place: Place): void {
    const { places } = this;
    let at = this.isFull ? this.size - 1 : this.size++;
    const entry = places[at];
    for (; at > 0 && places[at - 1].cost > place.cost; at--) places[at] = places[at - 1];
    (places[at] = entry).copy(place);
  }
}
