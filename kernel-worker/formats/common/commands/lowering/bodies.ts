/** Assigns each solid to its body. A single-body target gets one body, which the other solids join, cut or intersect. */
import { flood } from '../../../../../shared/graph.ts';
import type { BodyId } from '../../../../../shared/history/ids.ts';
import { keyedById } from '../../../../../shared/history/references.ts';
import type { FeatureTrace } from '../../../../modelling/regeneration/trace.ts';
import type { Command } from '../command.ts';
import { cutComplement } from './complement.ts';
import { Untranslatable, type Rewrite, type ToolRecipe } from './rewrite.ts';

type Operation = Command<'extrude'>['operation'];

/** A feature that makes a solid, and its boolean operation. */
export interface Tool {
  readonly trace: FeatureTrace;
  readonly operation: Operation;
}

export function bodyFor(id: BodyId | undefined, rewrite: Rewrite): BodyId {
  const body = id && rewrite.bodies.get(id);
  if (!body) throw new Untranslatable('The body that it works on is not written as a solid.');
  return body;
}

/** Returns the original body that a move acts on. The trace of a move that copies names only the new body. */
export function movedBody({ id, body, copy, trace }: Command<'move'>, rewrite: Rewrite): BodyId | undefined {
  if (!copy) return trace.body;
  const { bodies } = rewrite.buildOriginal().before(id);
  return body ?? bodies.findLast(({ shape }) => shape.solids.length > 0)?.id;
}

/** Returns the features so far that made a body, or made a tool body that it has consumed. */
export function makersOf(body: BodyId | undefined, { rewritten }: Rewrite): Set<FeatureTrace> {
  const ofBody = (id: string | undefined) =>
    rewritten.flatMap(({ source }) => (source.body === id ? source : []));
  return flood(ofBody(body), ({ stored }) =>
    stored.type === 'combine' && !stored.keepTools ? Object.keys(stored.tools).flatMap(ofBody) : [],
  );
}

const hasSeveral = (rewrite: Rewrite): boolean => new Set(rewrite.bodies.values()).size > 1;

/**
 * Returns the body that a command must name. With only one body it is undefined, so that the kernel's cache is reused.
 */
export function explicitBody({ body }: FeatureTrace, rewrite: Rewrite): BodyId | undefined {
  if (!rewrite.has('combine')) return undefined;
  const home = bodyFor(body, rewrite);
  return hasSeveral(rewrite) ? home : undefined;
}

/** Tells whether a sweep, a loft or a hole would also change other bodies in the target. */
export const isUnconfined = (rewrite: Rewrite): boolean =>
  !rewrite.has('confinedTools') && hasSeveral(rewrite);

/** Returns the `combine` that consumes a body, if that body consists of one feature and any moves. */
function combineOfSole(id: string, { originals }: Rewrite) {
  const position = (body: string) => originals.findIndex(({ stored }) => stored.id === body);
  const makers = originals.filter(({ body, stored }) => body === id && stored.type !== 'move');
  const combines = originals.flatMap(({ evaluated }) => (evaluated?.type === 'combine' ? [evaluated] : []));
  return makers.length === 1
    ? combines.find(
        ({ keepTools, tools, body }) =>
          !keepTools && Object.hasOwn(tools, id) && position(body) < position(id),
      )
    : undefined;
}

/** Returns the operation of a feature in a single-body target. */
function operationOnOne({ trace, operation }: Tool, rewrite: Rewrite): Operation {
  if (!trace.beganBody) return operation;
  const [first] = rewrite.bodies.values();
  rewrite.bodies.set(trace.body!, first ?? trace.stored.id);
  if (!first) return 'add';
  const instead = combineOfSole(trace.stored.id, rewrite)?.operation ?? 'add';
  const verb = { add: 'joins', cut: 'cuts', intersect: 'trims' }[instead];
  rewrite.remark('approximated', `It ${verb} the existing body instead of starting a new one.`);
  rewrite.namesMatch = false;
  return instead;
}

/** Applies the feature's boolean operation, with a body that was just written as the tool. */
export function joinToBody({ trace, operation }: Tool, solid: BodyId, rewrite: Rewrite): void {
  if (trace.beganBody || operation === 'new') {
    rewrite.bodies.set(trace.body!, solid);
    return;
  }
  const role = { add: 'union', cut: 'difference', intersect: 'intersection' }[operation];
  rewrite.emitExtra('combine', role, {
    operation,
    body: bodyFor(trace.body, rewrite),
    tools: keyedById([solid]),
  });
  rewrite.remark('editable', `It is made as a separate body, followed by the ${role}.`);
  rewrite.namesMatch = false;
}

/** Emits the command that makes a feature's solid. The commands in `more` add to that solid. */
export function emitTool(
  tool: Tool,
  [type, fields]: ToolRecipe,
  rewrite: Rewrite,
  more: ToolRecipe[] = [],
): void {
  const write = (operation: Operation, body?: BodyId) => {
    const id = rewrite.emit(type, { ...fields, operation, body });
    const onward = operation === 'new' ? { operation: 'add' as const, body: id } : { operation, body };
    for (const [index, [kind, part]] of more.entries())
      rewrite.emitExtra(kind, `(${index + 2})`, { ...part, ...onward });
    return id;
  };
  if (!rewrite.has('combine')) {
    const operation = operationOnOne(tool, rewrite);
    if (operation === 'intersect') cutComplement([type, fields] as ToolRecipe, rewrite);
    else write(operation);
  } else if (tool.trace.beganBody) {
    joinToBody(tool, write(rewrite.bodies.size === 0 && tool.operation === 'add' ? 'add' : 'new'), rewrite);
  } else if (
    tool.operation === 'intersect' ||
    (isUnconfined(rewrite) && type !== 'extrude' && type !== 'revolve')
  ) {
    joinToBody(tool, write('new'), rewrite);
  } else {
    write(tool.operation, explicitBody(tool.trace, rewrite));
  }
}

function combineAsOne({ operation, tools }: Command<'combine'>, rewrite: Rewrite): void {
  if (operation !== 'add' && !Object.keys(tools).every((id) => combineOfSole(id, rewrite)))
    throw new Untranslatable('The macro builds one body, so it cannot combine several in this way.');
  rewrite.remark('approximated', 'It needs no command, because its bodies are built as one.');
}

export function lowerCombine(combine: Command<'combine'>, rewrite: Rewrite): void {
  if (!rewrite.has('combine')) return combineAsOne(combine, rewrite);
  const { operation, keepTools } = combine;
  const body = bodyFor(combine.body, rewrite);
  const picked = Object.values(combine.tools).filter((id) => id !== combine.body);
  const others = picked.map((id) => bodyFor(id, rewrite));
  const tools = keepTools
    ? others.map((id) => rewrite.emitExtra('move', 'tool', { body: id, copy: true }))
    : others;
  rewrite.emit('combine', { operation, body, tools: keyedById(tools) });
  if (keepTools) {
    rewrite.remark('editable', 'It uses copies of the tool bodies, so that the originals are kept.');
    rewrite.namesMatch = false;
  } else {
    for (const id of picked) rewrite.bodies.delete(id);
  }
}
