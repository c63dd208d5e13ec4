/** Command files written by hand, and what they draw. */
import { buildHistory } from '../../../support/harnesses/build.ts';
import { readFile } from '../../../support/harnesses/exchange.ts';
import { feature, historyOf } from '../../../support/generators/histories.ts';

/** Records are numbered from 1, and `[1,2]` stands for a reference to a new point. */
export function file(...records) {
  const points = [];
  const numbered = records.map((record, index) =>
    `#${index + 1}=${record};`.replace(/\[(.*?)\]/g, (_all, at) => `#${100 + points.push(at)}`),
  );
  const pointRecords = points.map((at, index) => `#${101 + index}=CARTESIAN_POINT('',(${at}));`);
  return [
    'ISO-10303-21;',
    'HEADER; /* by hand */ ENDSEC;',
    'DATA;',
    ...numbered,
    ...pointRecords,
    'ENDSEC;',
    'END-ISO-10303-21;',
  ].join('\n');
}

export const line = (from, to, name = '') => `CREATE_LINE_SEGMENT_2_POINTS('${name}',[${from}],[${to}])`;
export const circle = (center, radius, name = '') =>
  `CREATE_CIRCLE_CENTRE_POINT('${name}',[${center}],${radius})`;

export async function drawn(...records) {
  const { part, warnings, translations } = await readFile('sketch.p21', file(...records));
  const [sketch] = part.history.features;
  return { sketch, curves: sketch.curves, warnings, translations };
}

/** The area of all that a sketch encloses. */
export function areaOf(sketch) {
  const pad = feature('extrude', 'pad', { sketch: sketch.id, depth: 1 });
  return buildHistory(historyOf(sketch, pad)).report.volume;
}
