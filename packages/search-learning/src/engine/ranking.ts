import { grown } from '@gfd/core/internal';
import type { Atoms, Lit } from '../clauses/atoms.js';
import { UNKNOWN } from '../clauses/atoms.js';

const DECAY = 0.98;
const HIGHEST = 1e100;

/** Ranks atoms by how much they took part in recent conflicts (VSIDS), in a binary heap. */
export class Ranking {
  /** By atom: its literal that was true last. */
  phases: Int32Array = new Int32Array(64);
  /** While set, conflicts leave the scores alone. */
  isFrozen = false;
  private readonly atoms: Atoms;
  private scores = new Float64Array(64);
  /** The root is at 1. */
  private heap: Int32Array = new Int32Array(64);
  /** By atom; 0 if it is not in the heap. */
  private places: Int32Array = new Int32Array(64);
  private size = 0;
  private gain = 1;

  constructor(atoms: Atoms) {
    this.atoms = atoms;
  }

  /** The atom is decided, and joins the heap when it is opened. */
  bump(atom: number): void {
    if (atom === 0 || this.isFrozen) return;
    if (atom >= this.scores.length) this.makeRoom();
    this.scores[atom] += this.gain;
    if (this.places[atom] !== 0) this.raise(atom, this.places[atom]);
  }

  scoreOf(atom: number): number {
    return atom < this.scores.length ? this.scores[atom] : 0;
  }

  decay(): void {
    if (this.isFrozen) return;
    this.gain /= DECAY;
    if (this.gain < HIGHEST) return;
    this.gain /= HIGHEST;
    const { scores } = this;
    for (let atom = 0; atom < scores.length; atom++) scores[atom] /= HIGHEST;
  }

  opened(literal: Lit): void {
    const atom = literal >> 1;
    if (atom >= this.scores.length) return;
    this.phases[atom] = literal;
    if (this.places[atom] === 0 && this.scores[atom] > 0) this.raise(atom, ++this.size);
  }

  /** The open atom with the highest score, or 0. */
  best(): number {
    const { heap, places } = this;
    const { truth } = this.atoms;
    while (this.size > 0 && truth[2 * heap[1]] !== UNKNOWN) {
      places[heap[1]] = 0;
      const last = heap[this.size--];
      if (this.size > 0) this.sink(last);
    }
    return this.size > 0 ? heap[1] : 0;
  }

  /** Some atoms have been freed. */
  forgetFreed(): void {
    const { scores, places, heap } = this;
    const { vars } = this.atoms;
    const ranked = heap.slice(1, this.size + 1).filter((atom) => vars[atom] !== 0);
    for (let atom = 0; atom < scores.length; atom++) if (!vars[atom]) scores[atom] = 0;
    places.fill(0);
    this.size = 0;
    for (const atom of ranked) this.raise(atom, ++this.size);
  }

  private raise(atom: number, from: number): void {
    const { heap, places, scores } = this;
    const score = scores[atom];
    let place = from;
    for (; place > 1 && scores[heap[place >> 1]] < score; place >>= 1) {
      heap[place] = heap[place >> 1];
      places[heap[place]] = place;
    }
    heap[place] = atom;
    places[atom] = place;
  }

  private sink(atom: number): void {
    const { heap, places, scores, size } = this;
    const score = scores[atom];
    let place = 1;
    for (let child = 2; child <= size; child = 2 * place) {
      if (child < size && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= score) break;
      heap[place] = heap[child];
      places[heap[place]] = place;
      place = child;
    }
    heap[place] = atom;
    places[atom] = place;
  }

  private makeRoom(): void {
    this.heap = grown(this.heap, this.atoms.count);
    this.places = grown(this.places, this.atoms.count);
    this.phases = grown(this.phases, this.atoms.count);
    const scores = new Float64Array(this.places.length);
    scores.set(this.scores);
    this.scores = scores;
  }
}
