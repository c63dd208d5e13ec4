/** The bodies of a part, as a file of exact geometry takes them. */
import { InputError } from '../../../shared/result.ts';
import { rgbOf, type StyledBody } from '../../occt/exchange/styled-body.ts';
import type { Shape } from '../../occt/shape.ts';
import type { ExportSource } from './export-source.ts';

/** The shapes are valid until the next build. */
export function exportedBodies({
  input,
  regenerator,
}: Pick<ExportSource, 'input' | 'regenerator'>): StyledBody<Shape>[] {
  const { bodies } = regenerator.build(input);
  if (bodies.length === 0)
    throw new InputError('There is no solid, sheet or wire to export. A mesh leaves as STL or 3MF.');
  return bodies.map(({ shape, name, style }) => ({
    shape,
    name,
    ...(style.color && { color: rgbOf(style.color) }),
  }));
}
