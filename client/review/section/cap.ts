/**
 * Draws the hatched face and the outline of a section. A fan of triangles to the outline counts windings in the stencil
 * buffer, so holes and islands are correct without triangulation.
 */
import {
  BackSide,
  BufferAttribute,
  BufferGeometry,
  Color,
  DecrementWrapStencilOp,
  DoubleSide,
  FrontSide,
  IncrementWrapStencilOp,
  Mesh,
  NotEqualStencilFunc,
  ShaderMaterial,
  type ShaderMaterialParameters,
} from 'three';
import type { Plane } from '../../../shared/geometry/frame.ts';
import { isCapped } from '../../../shared/ink/picking.ts';
import { cutOutline } from '../../../shared/review/cut-outline.ts';
import { isDark, palette } from '../../ui/theme.ts';
import { LineBatch } from '../../viewport/batches.ts';
import type { Workspace } from '../../workspace/workspace.ts';

const FILLS = { light: '#f0c9a0', dark: '#c79a6b' };
const HATCH_PIXELS = 9;

const HATCH = `
  uniform vec3 fill;
  uniform float spacing;
  void main() {
    float stripe = step(0.84, fract((gl_FragCoord.x - gl_FragCoord.y) / spacing));
    gl_FragColor = vec4(fill * (1.0 - 0.45 * stripe), 1.0);
    #include <colorspace_fragment>
  }`;

/** A shader material ignores clipping planes, which would otherwise clip parts of a face that lies exactly in them. */
const layer = (renderOrder: number, parameters: ShaderMaterialParameters) =>
  Object.assign(new Mesh(new BufferGeometry(), new ShaderMaterial({ stencilWrite: true, ...parameters })), {
    renderOrder,
    frustumCulled: false,
  });

/** `plane` may read signals. */
export function showCap({ viewport, bodies }: Workspace, plane: () => Plane | undefined): void {
  const counting = { colorWrite: false, depthWrite: false, depthTest: false };
  const uniforms = {
    fill: { value: new Color() },
    spacing: { value: HATCH_PIXELS * viewport.renderer.getPixelRatio() },
  };
  const layers = [
    layer(1, { ...counting, side: FrontSide, stencilZPass: IncrementWrapStencilOp }),
    layer(1, { ...counting, side: BackSide, stencilZPass: DecrementWrapStencilOp }),
    layer(2, {
      uniforms,
      fragmentShader: HATCH,
      side: DoubleSide,
      stencilFunc: NotEqualStencilFunc,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 16,
    }),
  ];
  const outline = new LineBatch({ width: 1.6 });
  outline.material.clipping = false;
  viewport.add(...layers, outline);

  viewport.draw(() => {
    const cut = plane();
    const cuts = bodies.value.map((body) => ({
      body,
      segments: cut ? body.faces.flatMap((face) => cutOutline(face, cut)) : [],
    }));
    const fan = cuts
      .filter(({ body }) => isCapped(body))
      .flatMap(({ segments }) => segments.flatMap((segment) => [...segments[0]![0], ...segment.flat()]));
    const geometry = new BufferGeometry().setAttribute(
      'position',
      new BufferAttribute(Float32Array.from(fan), 3),
    );
    for (const mesh of layers) {
      mesh.geometry.dispose();
      Object.assign(mesh, { geometry, visible: fan.length > 0 });
    }
    uniforms.fill.value.set(isDark.value ? FILLS.dark : FILLS.light);
    const color = palette.value.edge;
    outline.set(
      cuts.flatMap(({ segments }) => segments.map((segment) => ({ points: segment.flat(), color }))),
    );
  });
}
