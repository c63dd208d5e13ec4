/** Writes a history as a FreeCAD macro: the features first, in one function, and after it the helpers that they use. */
import { sum } from '../../../shared/collections.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import type { MacroText } from '../../../shared/protocol/formats.ts';
import { rgbOf } from '../../occt/exchange/styled-body.ts';
import { volumeOf } from '../../occt/measure.ts';
import type { FeatureTrace } from '../../modelling/regeneration/trace.ts';
import { fixedPositionRemark } from '../common/commands/fixed-position.ts';
import { MacroBuilder } from '../common/commands/macro-builder.ts';
import type { MacroSource } from '../common/commands/macro-source.ts';
import { UNBOUND_FORMULAS } from '../common/remarks.ts';
import { isReferenceType, writeBodyFeature, writeReference } from './writing/features.ts';
import { SpreadsheetFormulas } from './writing/formulas.ts';
import { FrozenShapes } from './writing/frozen.ts';
import { helpersFor } from './writing/helpers/needed.ts';
import { homeOfReference } from './writing/homes.ts';
import { number, point, text, tuple } from './writing/python.ts';
import { Script } from './writing/script.ts';
import { Inexpressible, stepFor, type Step, type MacroContext } from './writing/step.ts';
import { Tree } from './writing/tree.ts';
import { freecadFields } from './writing/fields.ts';

const PREAMBLE = `# -*- coding: utf-8 -*-
# Written by Inksolid for FreeCAD 0.20 and later. Run it from Macro > Macros.
import base64
import math
import zlib

import FreeCAD as App
import Part
import Sketcher
from FreeCAD import Vector


def build():`;

class MacroWriting {
  private readonly out = new MacroBuilder(freecadFields);
  private readonly frozen = new FrozenShapes();
  private readonly context: MacroContext;

  constructor(private readonly source: Omit<MacroSource, 'traces'>) {
    const regeneration = source.regenerator.build(source);
    const places = new Map(regeneration.traces.map(({ stored }, index) => [stored.id, index]));
    const script = new Script(this.out);
    const bodyNumbers = regeneration.traces.filter(({ beganBody }) => beganBody).map(({ body }) => body);
    const bodyName = (body: FeatureId) =>
      source.history.bodies[body]?.name ?? `Body ${bodyNumbers.indexOf(body) + 1}`;
    this.context = {
      script,
      regeneration,
      tree: new Tree(script, bodyName),
      formulas: new SpreadsheetFormulas(source.history.variables),
      tiedHoles: new Set(),
      traceOf: (id) => regeneration.traces[places.get(id)!]!,
      indexOf: ({ stored }) => places.get(stored.id)!,
      remark: (fidelity, note) => this.out.remark(fidelity, note),
    };
  }

  write(): MacroText {
    const { script, regeneration, formulas } = this.context;
    this.out.write(PREAMBLE);
    const rows = formulas.cells().map(({ name, alias, content }) => tuple([name, alias, content].map(text)));
    if (rows.length > 0) script.write('spreadsheet(', ...rows.map((row) => `    ${row},`), ')', '');
    for (const trace of regeneration.traces) {
      this.out.feature(trace.stored, () => this.writeFeature(trace));
      script.write('');
    }
    this.writeResults();
    const run = ['doc = App.newDocument()', `doc.Label = ${text(this.source.name)}`, 'results = build()'];
    const sections = [...helpersFor(script.source), this.frozen.lines().join('\n'), run.join('\n')];
    for (const section of sections) if (section) this.out.write('', '', section);
    return this.out.finish();
  }

  private writeFeature(trace: FeatureTrace): void {
    const { stored, status, message } = trace;
    if (status === 'suppressed') return this.leaveOut(trace, 'It is suppressed.');
    if (!trace.evaluated) return this.leaveOut(trace, `It does not build. ${message}`);
    if (stored.type === 'mesh')
      return this.leaveOut(trace, 'A mesh has no exact geometry. Export it as STL.');
    const step = stepFor(this.context, trace);
    const { tree } = step;
    if (isReferenceType(stored.type)) tree.items.set(stored.id, writeReference(step, homeOfReference(step)));
    else tree.advance(step.body, stored.id, this.writeOrFreeze(step));
    // A sketch writes the formulas of its dimensions itself.
    if (stored.type !== 'sketch' && !step.keepsFormulas()) step.remark('approximated', UNBOUND_FORMULAS);
    const fixed = !step.tiedHoles.has(stored.id) && fixedPositionRemark(trace);
    if (fixed) step.remark(fixed.fidelity, fixed.note);
  }

  private writeOrFreeze(step: Step) {
    try {
      return writeBodyFeature(step);
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      const consequence = step.trace.beganBody
        ? ''
        : ' Edits to the features before it will not change the result.';
      step.remark('frozen', error.message + consequence);
      return this.frozen.write(step);
    }
  }

  private leaveOut({ stored }: FeatureTrace, why: string): void {
    this.context.script.write(`# Left out: ${text(stored.name)}`);
    this.out.remark('unsupported', why);
  }

  private writeResults(): void {
    const { script, tree, regeneration } = this.context;
    const { bodies } = regeneration;
    const results = bodies.map(({ id, style: { color } }) =>
      tuple([tree.whole(id), color ? point(rgbOf(color).map((part) => Math.round(part * 255))) : 'None']),
    );
    script.run('return finish', [number(sum(bodies, ({ shape }) => volumeOf(shape))), ...results]);
  }
}

export const writeFreeCADMacro = (source: Omit<MacroSource, 'traces'>): MacroText =>
  new MacroWriting(source).write();
