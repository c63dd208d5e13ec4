/** Puts each solid into its body. A target without several bodies gets one, which the others join, cut or trim. */
import { flood } from '../../../../../shared/graph.ts';
import type { BodyId } from '../../../../../shared/history/ids.ts';
import { keyedById } from '../../../../../shared/history/references.ts';
import type { FeatureTrace } from '../../../../modelling/regeneration/trace.ts';
import type { Command } from '../command.ts';
import { cutComplement } from './complement.ts';
import { Untranslatable, type Rewrite, type ToolRecipe } from './rewrite.ts';

type Operation = Command<'extrude'>['operation'];

/** A feature that makes a solid, and what it does with it. */
export interface Tool {
  readonly trace: FeatureTrace;
  readonly operation: Operation;
}

export function bodyFor(id: BodyId | undefined, rewrite: Rewrite): BodyId {
  const body = id && rewrite.bodies.get(id);
  if (!body) throw new Untranslatable('The body that it works on is not written as a solid.');
  return body;
}

/** The body of the history that a move takes. The trace of one that copies has only the new body. */
export function movedBody({ id, body, copy, trace }: Command<'move'>, rewrite: Rewrite): BodyId | undefined {
  if (!copy) return trace.body;
  const { bodies } = rewrite.buildOriginal().before(id);
  return body ?? bodies.findLast(({ shape }) => shape.solids.length > 0)?.id;
}

/** The features so far that made a body, or a body that it has used up. */
export function makersOf(body: BodyId | undefined, { drafts }: Rewrite): Set<FeatureTrace> {
  const ofBody = (id: string | undefined) =>
    drafts.flatMap(({ source }) => (source.body === id ? source : []));
  return flood(ofBody(body), ({ stored }) =>
    stored.type === 'combine' && !stored.keepTools ? Object.keys(stored.tools).flatMap(ofBody) : [],
  );
}

const hasSeveral = (rewrite: Rewrite): boolean => new Set(rewrite.bodies.values()).size > 1;

/** Undefined while there is only the one, as it is in most histories, so that they are found in the kernel's cache. */
export function explicitBody({ body }: FeatureTrace, rewrite: Rewrite): BodyId | undefined {
  if (!rewrite.has('combine')) return undefined;
  const home = bodyFor(body, rewrite);
  return hasSeveral(rewrite) ? home : undefined;
}

/** Whether a sweep, a loft or a hole would also work on bodies that it is not meant for. */
export const isUnconfined = (rewrite: Rewrite): boolean =>
  !rewrite.has('confinedTools') && hasSeveral(rewrite);

/** The `combine` that uses up a body, if that body is no more than one feature, moved or not. */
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

/** What a feature does to the one body of a target that has no others. */
function operationOnOne({ trace, operation }: Tool, rewrite: Rewrite): Operation {
  if (!trace.beganBody) return operation;
  const [first] = rewrite.bodies.values();
  rewrite.bodies.set(trace.body!, first ?? trace.stored.id);
  if (!first) return 'add';
  const instead = combineOfSole(trace.stored.id, rewrite)?.operation ?? 'add';
  const verb = { add: 'joins', cut: 'cuts', intersect: 'trims' }[instead];
  rewrite.remark('approximated', `It ${verb} the one body, instead of beginning another.`);
  rewrite.namesHold = false;
  return instead;
}

/** Does with a body that was just written what the feature does with its solid. */
export function joinToBody({ trace, operation }: Tool, solid: BodyId, rewrite: Rewrite): void {
  if (trace.beganBody || operation === 'new') {
    rewrite.bodies.set(trace.body!, solid);
    return;
  }
  const role = { add: 'union', cut: 'difference', intersect: 'intersection' }[operation];
  rewrite.assist('combine', role, {
    operation,
    body: bodyFor(trace.body, rewrite),
    tools: keyedById([solid]),
  });
  rewrite.remark('editable', `It is made as a body of its own, followed by the ${role}.`);
  rewrite.namesHold = false;
}

/** Emits the command that makes a feature's solid. Any `more` add to that solid. */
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
      rewrite.assist(kind, `(${index + 2})`, { ...part, ...onward });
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
  rewrite.remark('approximated', 'It needs no command, as its bodies are built as one.');
}

export function lowerCombine(combine: Command<'combine'>, rewrite: Rewrite): void {
  if (!rewrite.has('combine')) return combineAsOne(combine, rewrite);
  const { operation, keepTools } = combine;
  const body = bodyFor(combine.body, rewrite);
  const picked = Object.values(combine.tools).filter((id) => id !== combine.body);
  const others = picked.map((id) => bodyFor(id, rewrite));
  const tools = keepTools
    ? others.map((id) => rewrite.assist('move', 'tool', { body: id, copy: true }))
    : others;
  rewrite.emit('combine', { operation, body, tools: keyedById(tools) });
  if (keepTools) {
    rewrite.remark('editable', 'It uses up copies of the bodies that it keeps.');
    rewrite.namesHold = false;
  } else {
    for (const id of picked) rewrite.bodies.delete(id);
  }
}
