/** The `--units` option. It has its own file so that `check` does not load the history's schemas. */
import { Option } from 'commander';
import { lengthUnitNamed } from '../input/length-unit.ts';

export const unitsOption = (): Option =>
  new Option('--units <unit>', "what the file's numbers mean, where it does not say").argParser(
    lengthUnitNamed,
  );
