import type { Literal, Var } from '../propagator.js';
import type { Refutation, Sum } from '../refutation.js';
import { CrowdedInterval } from './crowded-interval.js';
import { explainPrecedence, explainUnequal } from './pair-reasons.js';
import { Premises } from './premises.js';
import { explainBigRelation, explainExcess, explainMatch, explainMismatch } from './sum-reasons.js';

/** Adds the arguments that many explanations share. */
export class Refuter extends Premises implements Refutation {
  /** Working space, by the array of variables that it serves. */
  private readonly crowds = new Map<Int32Array, CrowdedInterval>();
  private readonly risen: number[] = [];

  refutePrecedence(x: Var, offset: number, y: Var): boolean {
    return explainPrecedence(this, x, offset, y);
  }

  refuteEquality(x: Var, offset: number, y: Var): boolean {
    return explainUnequal(this, x, offset, y);
  }

  proveExcess(sum: Sum, view: 0 | 1): boolean {
    return explainExcess(this, sum, view, this.risen);
  }

  proveMismatch(sum: Sum): boolean {
    return explainMismatch(this, sum, this.risen);
  }

  proveMatch(sum: Sum): boolean {
    return explainMatch(this, sum);
  }

  refuteBigRelation(
    sum: Sum<bigint>,
    isEquation: boolean,
    whenTrue: Literal,
    whenFalse: Literal,
  ): boolean {
    return explainBigRelation(this, sum, isEquation, whenTrue, whenFalse);
  }

  proveCrowding(vars: Int32Array, offsets: Int32Array, jump: number, view: number): boolean {
    let crowd = this.crowds.get(vars);
    if (crowd === undefined) this.crowds.set(vars, (crowd = new CrowdedInterval(vars, offsets)));
    return crowd.explain(this, jump, view);
  }
}
