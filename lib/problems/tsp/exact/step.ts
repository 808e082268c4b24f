const MAX_DECIMALS = 6;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** The largest unit, of up to six decimals, of which every distance is a multiple; 0 if there is none. */
export function commonStep(distances: Float64Array): number {
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    const factor = 10 ** decimals;
    let divisor = 0;
    const fits = distances.every((distance) => {
      const units = Math.round(distance * factor);
      if (divisor !== 1) divisor = greatestCommonDivisor(units, divisor);
      return Math.abs(distance * factor - units) <= 1e-14 * units;
    });
    if (fits) return divisor / factor;
  }
  return 0;
}
