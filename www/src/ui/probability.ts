// The objective of uncertain relations as a probability. The solver counts it as a logarithm.

/** One unit of that objective divides the probability by e to the power of a billionth. */
const DECADES_A_UNIT = Math.LOG10E / 1e9;
/** Below this power of ten, a probability is written with its exponent. */
const LEAST_PLAIN_POWER = -6;

/** The probability's power of ten, given that of a solution whose objective is 0. */
export const powerAt = (objective: number, powerAtZero: number) => powerAtZero - objective * DECADES_A_UNIT;

/** To three digits, also where the probability itself is too small for a number. */
export function formatPower(power: number): string {
  const exponent = power < LEAST_PLAIN_POWER ? Math.floor(power) : 0;
  return `${Number((10 ** (power - exponent)).toPrecision(3))}${exponent ? `e${exponent}` : ''}`;
}
