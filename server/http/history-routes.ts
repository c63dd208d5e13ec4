/** Reads and edits a room's history without a Yjs client. Each edit is answered once it is stored. */
import * as z from 'zod';
import {
  featureTypes,
  isFeatureType,
  parseFeature,
  type StoredFeature,
} from '../../shared/history/feature.ts';
import { nameSchema, quantitySchema } from '../../shared/history/fields.ts';
import { displayUnitSchema, nextName } from '../../shared/history/history.ts';
import { newFeatureId } from '../../shared/history/ids.ts';
import { changeParameters, featureNamed } from '../../shared/history/parameters.ts';
import { orRefuse, Refusal } from '../errors/refusal.ts';
import { checkFeatureCount } from '../input/feature-count.ts';
import { changeWithSketchSides, withSketchSides } from '../input/sketch-sides.ts';
import { changeVariables } from '../input/variables.ts';
import { featureSchema, historySchema, variableValuesSchema } from './answer-schemas.ts';
import { readQuery } from './request.ts';
import { documentOf, needs, readJson, roomRoutes, versionQuery, type RoomContext } from './room-context.ts';

const fieldsSchema = z.record(z.string(), z.unknown());
const placeSchema = z.object({ before: z.string().nullish() });
const placeQuery = z.object({
  before: z.string().optional().describe('The feature that the new one goes before.'),
});
const settingsSchema = z.strictObject({ name: nameSchema.optional(), units: displayUnitSchema.optional() });
const variablesSchema = z.record(z.string(), quantitySchema.nullable());

const featureIn = (c: RoomContext, idOrName: string): StoredFeature =>
  orRefuse(404, featureNamed(c.var.room.document.history, idOrName));

const idBefore = (c: RoomContext, before: string | null | undefined) =>
  before ? featureIn(c, before).id : undefined;

export const historyRoutes = roomRoutes()
  .get(
    '/history',
    needs('view', {
      summary: 'Returns the features, the variables and the styles of the bodies.',
      query: [versionQuery],
      answer: historySchema,
    }),
    async (c) => {
      const { history } = await documentOf(c);
      await c.var.room.log.saved();
      return c.json<object>(history);
    },
  )

  .patch(
    '/',
    needs('edit', {
      summary: 'Sets the name or the display units of the room.',
      body: settingsSchema,
      answer: settingsSchema,
    }),
    async (c) => {
      await c.var.room.edit([{ op: 'settings', ...(await readJson(c, settingsSchema)) }]);
      const { name, units } = c.var.room.document;
      return c.json({ name, units });
    },
  )

  .post(
    '/features',
    needs('edit', {
      summary: 'Adds a feature, such as `{"type": "box", "length": 40, "width": 30, "height": 10}`.',
      query: [placeQuery],
      body: featureSchema,
      status: 201,
      answer: featureSchema,
    }),
    async (c) => {
      const fields = await readJson(c, fieldsSchema);
      const { history } = c.var.room.document;
      const name = isFeatureType(fields.type)
        ? nextName(history, featureTypes[fields.type].defaultName)
        : undefined;
      const feature = withSketchSides(orRefuse(400, parseFeature({ id: newFeatureId(), name, ...fields })));
      if (history.features.some(({ id }) => id === feature.id)) {
        throw new Refusal(409, `There is already a feature with the id "${feature.id}".`);
      }
      checkFeatureCount(history.features.length + 1);
      await c.var.room.edit([{ op: 'add', feature, before: idBefore(c, readQuery(c, placeQuery).before) }]);
      return c.json<object>(feature, 201);
    },
  )

  .patch(
    '/features/:feature',
    needs('edit', {
      summary: 'Sets parameters of a feature or dimensions of a sketch, such as `{"depth": 35}`.',
      body: fieldsSchema,
      answer: featureSchema,
    }),
    async (c) => {
      const values = await readJson(c, fieldsSchema);
      const target = featureIn(c, c.req.param('feature'));
      const changed = orRefuse(400, changeParameters(c.var.room.document.history, target, values));
      const { feature, fields } = changeWithSketchSides(target, changed);
      await c.var.room.edit([{ op: 'set', id: target.id, fields }]);
      return c.json<object>(feature);
    },
  )

  .post(
    '/features/:feature/move',
    needs('edit', {
      summary: 'Moves a feature before another one, or with `{}` to the end of the history.',
      body: placeSchema,
      status: 204,
    }),
    async (c) => {
      const { before } = await readJson(c, placeSchema);
      const { id } = featureIn(c, c.req.param('feature'));
      await c.var.room.edit([{ op: 'move', id, before: idBefore(c, before) }]);
      return c.body(null, 204);
    },
  )

  .delete(
    '/features/:feature',
    needs('edit', {
      summary: 'Deletes a feature. The features that depend on it stay, and fail.',
      status: 204,
    }),
    async (c) => {
      await c.var.room.edit([{ op: 'remove', id: featureIn(c, c.req.param('feature')).id }]);
      return c.body(null, 204);
    },
  )

  .patch(
    '/variables',
    needs('edit', {
      summary: 'Sets or deletes variables, such as `{"width": 40, "old": null}`.',
      body: variablesSchema,
      answer: variableValuesSchema,
    }),
    async (c) => {
      const changes = await readJson(c, variablesSchema);
      const { room } = c.var;
      await room.edit(orRefuse(400, changeVariables(room.document.history, changes)).edits);
      return c.json(room.document.history.variables);
    },
  );
