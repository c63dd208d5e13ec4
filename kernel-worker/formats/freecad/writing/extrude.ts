/** Writes an extrusion as a pad or a pocket, or with the Part workbench where those cannot make it. */
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { SolidWriter } from './combining.ts';
import { cutBack, facingTheBody, lengthsThrough, overlongLength, stopsNatively } from './extents.ts';
import { datumOn, linkTo, planeLink, position } from './links.ts';
import { writeProfile } from './profile.ts';
import { onlyIf, text, vector, type Code, type Keywords } from './python.ts';
import { code } from './size.ts';
import type { Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

type Extrusion = Step<'extrude'>;

const stopsAtFace = ({ feature }: Extrusion): boolean =>
  feature.extent === 'upToNext' || feature.extent === 'upToFace';

const frameOf = ({ feature, traceOf }: Extrusion) => traceOf(feature.sketch).sketch!.frame;

/** Returns the forward length and, for two sides, the back length. A symmetric extrusion has its whole depth first. */
function lengthsOf(step: Extrusion): readonly [Code, Code | undefined] {
  const { extent, backDepth } = step.feature;
  if (stopsAtFace(step)) return [overlongLength(step), undefined];
  if (extent === 'throughAll' || extent === 'throughAllBoth') return lengthsThrough(step);
  const goesBack = extent === 'twoSided' && backDepth > 0;
  return [code(step.size('depth')), goesBack ? code(step.size('backDepth')) : undefined];
}

/** FreeCAD often fails to stop at a planar face, so a datum plane on that face is used as the limit. */
function limitOf(step: Extrusion, home: Code): Code | undefined {
  const { upTo, name } = step.feature;
  if (upTo?.kind === 'face' && step.trace.planes.upTo)
    return linkTo(datumOn(step, home, 'upTo', upTo, `End of ${name}`).name);
  return planeLink(step, home, 'upTo', upTo!);
}

function padExtent(step: Extrusion, home: Code, cutting: boolean): Keywords {
  const { extent } = step.feature;
  const symmetricIf = (isSymmetric: boolean) => (isSymmetric ? text('Symmetric') : undefined);
  if (extent === 'upToNext') return { Type: text('UpToFirst') };
  if (extent === 'upToFace') return { Type: text('UpToFace'), UpToFace: limitOf(step, home) };
  if (cutting && (extent === 'throughAll' || extent === 'throughAllBoth'))
    return { Type: text('ThroughAll'), Sides: symmetricIf(extent === 'throughAllBoth') };
  const [Length, Length2] = lengthsOf(step);
  return { Length, Length2, Sides: Length2 ? text('Two sides') : symmetricIf(extent === 'symmetric') };
}

/** Sets the direction for a profile that is a face, because the face's normal may point either way. */
function padDirection(step: Extrusion, home: Code, label: string, cutting: boolean): Keywords {
  const frame = frameOf(step);
  const sketch = step.tree.items.get(step.feature.sketch)!;
  if (sketch.home !== home)
    return { UseCustomVector: 'True', Direction: vector(cutting ? v3.negate(frame.normal) : frame.normal) };
  const line = step.tree.add(home, 'PartDesign::Line', `Direction of ${label}`, {
    position: position(linkTo(sketch.name), frame, { mode: 'ObjectZ' }),
  });
  return { ReferenceAxis: linkTo(line.name) };
}

function pad(step: Extrusion, home: Code, label: string, cutting: boolean): Item {
  const profile = writeProfile(step, home, step.feature);
  return step.tree.add(home, cutting ? 'PartDesign::Pocket' : 'PartDesign::Pad', label, {
    Profile: profile.name,
    ...(!profile.isSketch && padDirection(step, home, label, cutting)),
    ...padExtent(step, home, cutting),
    // A pocket runs against its sketch's normal unless reversed.
    Reversed: onlyIf(step.feature.reversed !== cutting),
  });
}

function partExtrusion(step: Extrusion, label: string): Item {
  const { tree, feature } = step;
  const profile = writeProfile(step, LOOSE, feature);
  const [LengthFwd, LengthRev] = lengthsOf(step);
  const prism = tree.add(LOOSE, 'Part::Extrusion', stopsAtFace(step) ? `Prism of ${label}` : label, {
    Base: profile.name,
    ...(profile.isSketch
      ? { DirMode: text('Normal'), Solid: 'True' }
      : { Dir: vector(frameOf(step).normal) }),
    LengthFwd,
    LengthRev,
    Symmetric: onlyIf(feature.extent === 'symmetric'),
    Reversed: onlyIf(feature.reversed),
  });
  return stopsAtFace(step) ? cutBack(step, prism.name, profile.name, label) : prism;
}

export function extrusion(given: Extrusion): SolidWriter {
  const step = facingTheBody(given);
  const tool = (label: string) => partExtrusion(step, label);
  if (stopsAtFace(step) && !stopsNatively(step)) return { tool };
  return { tool, feature: (home, label, cutting) => pad(step, home, label, cutting) };
}
