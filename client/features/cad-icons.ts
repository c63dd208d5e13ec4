/** The CAD icons that lucide lacks, drawn on its 24 by 24 grid. */
import type { Icon } from '../ui/icon.ts';

const drawn = (...paths: string[]): Icon => paths.map((d) => ['path', { d }]);

export const Extrude = drawn('M7.5 14.5 2.5 17l9.5 4.5 9.5-4.5-5-2.5', 'M12 16.5v-14', 'm8 6.5 4-4 4 4');
export const Cut = drawn('M6 13H3v8h18v-8h-3v4H6z', 'M12 2.5V13', 'm8.5 9.5 3.5 3.5 3.5-3.5');
export const Fillet = drawn('M4 20v-5A11 11 0 0 1 15 4h5v16z');
export const Chamfer = drawn('M4 20v-8l8-8h8v16z');
export const Shell = drawn('M3 5v15h18V5h-4v11H7V5z');
export const Draft = drawn('M3 20 8 4h8l5 16z');
export const Helix = drawn(
  'M17 3C2 3 2 9 12 9',
  'M12 9c9 0 9-4 0-2.5S3 15 12 15',
  'M12 15c9 0 9-4 0-2.5S3 21 17 21',
);
export const Loft = drawn(
  'M8 5a4 2 0 1 0 8 0 4 2 0 1 0-8 0',
  'M8 5c0 6-5 8-5 12l9 4 9-4c0-4-5-6-5-12',
  'M12 21v-9',
);
export const Rod = drawn(
  'M4 16 16 4a2.83 2.83 0 0 1 4 4L8 20a2.83 2.83 0 0 1-4-4',
  'M4 16a2.83 2.83 0 0 1 4 4',
);
