import type { Var } from '@gfd/core/internal';
import { Loaded } from '@gfd/model/internal';
import type { Task } from '@gfd/search-gecode/internal';

/** Among the values of a solution, that of a variable which its finder does not have. */
export const UNKNOWN = -0x80000000;

export function knownIn(values: Int32Array): (variable: number) => number | undefined {
  return (variable) => (values[variable] === UNKNOWN ? undefined : values[variable]);
}

/** A space for members to search in, with the task in the terms of that space. */
export class Workspace extends Loaded {
  constructor(
    readonly task: Task,
    handles: Int32Array,
  ) {
    super(task.space, handles);
  }

  /** The solution that the space shows, for a model of `count` variables. */
  values(count: number): Int32Array {
    const { handles } = this;
    const { kernel } = this.space;
    const values = new Int32Array(count).fill(UNKNOWN);
    for (let variable = 0; variable < handles.length; variable++) {
      if (handles[variable] !== 0) values[variable] = kernel.min(handles[variable]);
    }
    return values;
  }

  /** Those of the model's variables that both the space and the solution have, with their values. */
  known(
    solution: Int32Array,
    variables: Iterable<number> = this.handles.keys(),
  ): { vars: Var[]; values: number[] } {
    const vars: Var[] = [];
    const values: number[] = [];
    for (const variable of variables) {
      if (!this.handles[variable] || (solution[variable] ?? UNKNOWN) === UNKNOWN) continue;
      vars.push(this.handles[variable]);
      values.push(solution[variable]);
    }
    return { vars, values };
  }
}
