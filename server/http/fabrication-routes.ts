/** The routes for print analyses and print files. Each result is computed once and shared by the whole room. */
import * as z from 'zod';
import { settingSchemas } from '../../shared/fabrication/settings.ts';
import { slicesSvg } from '../../shared/fabrication/slices-svg.ts';
import { formats } from '../../shared/protocol/formats.ts';
import { meshExportFormats, printContents } from '../../shared/protocol/jobs/mesh-jobs.ts';
import { encodeText } from '../../shared/text.ts';
import { parseWith } from '../input/parse.ts';
import { download } from './download.ts';
import { readQuery } from './request.ts';
import { ask, documentOf, needs, roomRoutes, versionQuery } from './room-context.ts';

const { up, angle, thickness, spacing, gap, layerHeight } = settingSchemas;
const overhangsQuery = z.object({ up, angle });
const thinWallsQuery = z.object({ thickness });
const orientationsQuery = z.object({ angle });
const supportsQuery = z.object({ up, angle, spacing, gap });
const slicesQuery = z.object({ up, layerHeight });
const printQuery = supportsQuery.extend({ contents: z.enum(printContents).default('both') });
const printPath = z.object({ format: z.enum(meshExportFormats) });
const layerQuery = z.object({ layer: z.coerce.number().int().optional() });

export const fabricationRoutes = roomRoutes()
  .get(
    '/mesh-faults',
    needs('view', {
      summary: 'Returns the check of each mesh, the places of its faults, and what its repair did.',
      query: [versionQuery],
    }),
    async (c) => c.json(await ask(c, 'meshFaults', {})),
  )
  .get(
    '/overhangs',
    needs('view', {
      summary: 'Returns the overhangs as `{triangles, values, area}`, with degrees from the vertical.',
      query: [overhangsQuery, versionQuery],
    }),
    async (c) => c.json(await ask(c, 'overhangs', readQuery(c, overhangsQuery))),
  )
  .get(
    '/thin-walls',
    needs('view', {
      summary: 'Returns the thin walls as `{triangles, values, area}`, with thicknesses in millimetres.',
      query: [thinWallsQuery, versionQuery],
    }),
    async (c) => c.json(await ask(c, 'thinWalls', readQuery(c, thinWallsQuery))),
  )
  .get(
    '/orientations',
    needs('view', {
      summary: 'Returns up to 24 print directions, the best first.',
      query: [orientationsQuery, versionQuery],
    }),
    async (c) => c.json(await ask(c, 'orientations', readQuery(c, orientationsQuery))),
  )
  .get(
    '/supports',
    needs('view', {
      summary: 'Returns the print supports as `{pillars, volume, triangles}`.',
      query: [supportsQuery, versionQuery],
    }),
    async (c) => c.json(await ask(c, 'supports', readQuery(c, supportsQuery))),
  )
  .get(
    '/slices',
    needs('view', {
      summary: 'Returns the layers as `{bed, bounds, layerHeight, layers: [{z, area, contours}]}`.',
      query: [slicesQuery, versionQuery],
    }),
    async (c) => c.json(await ask(c, 'slices', readQuery(c, slicesQuery))),
  )

  .get(
    '/slices.svg',
    needs('view', {
      summary: 'Returns the layers as SVG at full size, with one group for each layer.',
      query: [slicesQuery, layerQuery, versionQuery],
      answer: 'file',
    }),
    async (c) => {
      const { layer } = readQuery(c, layerQuery);
      const svg = slicesSvg(await ask(c, 'slices', readQuery(c, slicesQuery)), layer);
      const { name } = await documentOf(c);
      return download(c, encodeText(svg), `${name}.svg`, formats.svg.mediaType);
    },
  )

  .get(
    '/print/:format',
    needs('view', {
      summary: 'Returns a mesh file of the part, its supports or both, standing on the print bed.',
      query: [printQuery, versionQuery],
      answer: 'file',
    }),
    async (c) => {
      const { format } = parseWith(printPath, c.req.param());
      const { name } = await documentOf(c);
      const { bytes } = await ask(c, 'printFile', { ...readQuery(c, printQuery), name, format });
      const { extensions, mediaType } = formats[format];
      return download(c, bytes, name + extensions[0], mediaType);
    },
  );
