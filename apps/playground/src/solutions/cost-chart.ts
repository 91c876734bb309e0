import { byId, svg } from '../dom.js';
import { numberText, ticks, timeText } from '../format.js';
import type { Run } from '../run/run.js';

const [TOP, RIGHT, BOTTOM] = [14, 26, 26];
const MOST_DOTS = 100;

/** The best cost so far and any proved bound, as steps from the start of the run to its end. */
export function showCosts(run: Run | undefined): void {
  const costs = run?.costs ?? [];
  byId('cost').hidden = costs.length === 0;
  const chart = byId('chart');
  if (run === undefined || costs.length === 0) return chart.replaceChildren();
  const { clientWidth: width, clientHeight: height } = chart;
  const values = costs.map(({ cost }) => cost);
  const { bounds } = run;
  const drawn = [...values, ...bounds.map(({ bound }) => bound)];
  const margin = Math.max(1, (Math.max(...drawn) - Math.min(...drawn)) / 10);
  const [low, high] = [Math.min(...drawn) - margin, Math.max(...drawn) + margin];
  const levels = ticks(low, high, 6);
  const left = 18 + 7 * Math.max(1, ...levels.map((level) => numberText(level).length));
  const end = Math.max(1, run.totals.time);
  const x = (time: number): number => left + (time / end) * (width - left - RIGHT);
  const y = (cost: number): number =>
    TOP + ((high - cost) / (high - low)) * (height - TOP - BOTTOM);

  const step = (time: number, level: number, at: number): string =>
    at ? `H${x(time)}V${y(level)}` : `M${x(time)} ${y(level)}`;
  const steps = costs.map(({ time, cost }, at) => step(time, cost, at));
  const boundSteps = bounds.map(({ time, bound }, at) => step(time, bound, at));
  const boundLine = bounds
    .slice(0, 1)
    .flatMap(({ bound }) => [
      svg('path', { class: 'bound', d: `${boundSteps.join('')}H${x(end)}` }),
      svg('text', { class: 'muted halo', x: left + 24, y: y(bound) - 9 }, 'bound'),
    ]);
  const label = `The cost went from ${values[0]} to ${values.at(-1)}`;
  chart.replaceChildren(
    svg(
      'svg',
      { width, height, 'font-size': 11, role: 'img', 'aria-label': label },
      ...levels.flatMap((level) => [
        svg('path', { class: 'rule', d: `M${left} ${y(level)}H${x(end)}` }),
        svg('text', { class: 'muted end', x: left - 8, y: y(level) }, numberText(level)),
      ]),
      ...ticks(0, end, 5).map((time) =>
        svg('text', { class: 'muted', x: x(time), y: height - 13 }, time ? timeText(time) : '0'),
      ),
      ...boundLine,
      svg('path', { class: 'route', d: `${steps.join('')}H${x(end)}` }),
      ...costs
        .slice(costs.length > MOST_DOTS ? -1 : 0)
        .map(({ time, cost }) =>
          svg(
            'circle',
            { class: 'accent', cx: x(time), cy: y(cost), r: 3 },
            svg('title', {}, `${numberText(cost)} after ${timeText(time)}`),
          ),
        ),
    ),
  );
}
