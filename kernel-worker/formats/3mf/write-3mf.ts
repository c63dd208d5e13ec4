/** Writes a 3MF package in millimetres, with one named, coloured object for each body. */
import { zipSync } from 'fflate';
import { encodeText } from '../../../shared/text.ts';
import { floatText } from '../../mesh/float-text.ts';
import { triangleCount, vertexAt, vertexCount, withoutCollapsed } from '../../mesh/mesh.ts';
import type { NamedMesh } from '../../mesh/model-meshes.ts';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const MODEL_PATH = '3D/3dmodel.model';
const MATERIALS_ID = 1;
/** The date is fixed, so that the same part always gives the same file. */
const PACKED_AT = new Date(2000, 0, 1);

const CONTENT_TYPES = `${DECLARATION}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>`;

const RELATIONSHIPS = `${DECLARATION}
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/${MODEL_PATH}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>`;

const escaped = (text: string): string =>
  text
    .replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

const objectId = (index: number): number => MATERIALS_ID + 1 + index;

function objectXml(body: NamedMesh, index: number): string {
  // The format forbids a triangle that uses a vertex twice.
  const mesh = withoutCollapsed(body.mesh);
  const vertices = Array.from({ length: vertexCount(mesh) }, (_, vertex) => {
    const [x, y, z] = vertexAt(mesh, vertex).map((value) => floatText(value));
    return `<vertex x="${x}" y="${y}" z="${z}"/>`;
  });
  const triangles = Array.from({ length: triangleCount(mesh) }, (_, triangle) => {
    const [a, b, c] = mesh.indices.subarray(3 * triangle, 3 * triangle + 3);
    return `<triangle v1="${a}" v2="${b}" v3="${c}"/>`;
  });
  return `<object id="${objectId(index)}" type="model" name="${escaped(body.name)}" pid="${MATERIALS_ID}" pindex="${index}">
<mesh>
<vertices>
${vertices.join('\n')}
</vertices>
<triangles>
${triangles.join('\n')}
</triangles>
</mesh>
</object>`;
}

/** Writes several bodies as one assembly, because slicers move separate items around the print bed. */
function assemblyXml(count: number, name: string): string {
  const components = Array.from(
    { length: count },
    (_, index) => `<component objectid="${objectId(index)}"/>`,
  );
  return `<object id="${objectId(count)}" type="model" name="${escaped(name)}"><components>${components.join('')}</components></object>`;
}

export function write3mf(bodies: readonly NamedMesh[], name: string): Uint8Array {
  const materials = bodies.map(
    (body) => `<base name="${escaped(body.name)}" displaycolor="${body.color.toUpperCase()}"/>`,
  );
  const model = `${DECLARATION}
<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Title">${escaped(name)}</metadata>
<metadata name="Application">Inksolid</metadata>
<resources>
<basematerials id="${MATERIALS_ID}">${materials.join('')}</basematerials>
${bodies.map(objectXml).join('\n')}
${bodies.length > 1 ? assemblyXml(bodies.length, name) : ''}
</resources>
<build><item objectid="${objectId(bodies.length > 1 ? bodies.length : 0)}"/></build>
</model>`;
  return zipSync(
    {
      '[Content_Types].xml': encodeText(CONTENT_TYPES),
      '_rels/.rels': encodeText(RELATIONSHIPS),
      [MODEL_PATH]: encodeText(model),
    },
    { mtime: PACKED_AT },
  );
}
