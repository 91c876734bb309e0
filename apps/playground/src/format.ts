export function numberText(value: number): string {
  return value.toLocaleString('en-US');
}

export function percentText(share: number): string {
  return share.toLocaleString('en-US', { style: 'percent', maximumSignificantDigits: 3 });
}

export function counted(count: number, noun: string): string {
  return `${numberText(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function timeText(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  return `${(milliseconds / 1000).toFixed(1)} s`;
}

/** At most `most` round integers from `low` to `high`, for an axis. */
export function ticks(low: number, high: number, most: number): number[] {
  const least = Math.max(1, (high - low) / (most - 1));
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: most }, (_, i) => (first + i) * step).filter((tick) => tick <= high);
}
