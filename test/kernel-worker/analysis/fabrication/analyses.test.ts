import { describe, expect, it } from 'vitest';
import { rankOrientations } from '../../../../kernel-worker/analysis/fabrication/orientations.ts';
import { overhangMap } from '../../../../kernel-worker/analysis/fabrication/overhangs.ts';
import { sliceLayers } from '../../../../kernel-worker/analysis/fabrication/slices.ts';
import { buildSupports } from '../../../../kernel-worker/analysis/fabrication/supports.ts';
import { thinWallMap } from '../../../../kernel-worker/analysis/fabrication/thin-walls.ts';
import { inspect } from '../../../../kernel-worker/mesh/inspect.ts';
import { meshOfSolid, Scope } from '../../../../kernel-worker/mesh/manifold.ts';
import { boundsOf } from '../../../../kernel-worker/mesh/mesh.ts';
import { faultsOf } from '../../../../shared/fabrication/mesh-check.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { ball, boxSolid, Manifold, tableSolid, together } from '../../../support/generators/meshes.ts';

const DOWN = v3.negate(v3.Z);
const near = (vector) => vector.map((value) => expect.closeTo(value, 4));

describe('overhangs', () => {
  it('are the underside of a table, and nothing once it is turned over', () => {
    const table = meshOfSolid(tableSolid());
    const map = overhangMap(table, v3.Z, 45);
    expect(map.area).toBeCloseTo(800);
    expect(new Set(map.values)).toEqual(new Set([90]));
    expect(overhangMap(table, DOWN, 45).area).toBe(0);
  });

  it.each([30, 45, 60])('past %i° are a cap of a ball', (angle) => {
    const cap = 2 * Math.PI * 100 * (1 - Math.sin((angle * Math.PI) / 180));
    expect(overhangMap(ball(10, 256), v3.Z, angle).area / cap).toBeCloseTo(1, 1.3);
  });

  it('leave out a slope at exactly the limit', () => {
    const funnel = meshOfSolid(Manifold.hull([boxSolid([10, 10, 1]), boxSolid([30, 10, 1], [-10, 0, 10])]));
    expect(overhangMap(funnel, v3.Z, 45).area).toBe(0);
    expect(overhangMap(funnel, v3.Z, 44).area).toBeCloseTo(200 * Math.SQRT2);
  });
});

describe('thin walls', () => {
  it('are both sides of a fin, unless it is as thick as the limit', () => {
    const finned = boxSolid([20, 20, 5]).add(boxSolid([0.5, 20, 10], [10, 0, 5]));
    const map = thinWallMap(finned, 0.8);
    expect(map.area).toBeCloseTo(400);
    expect(new Set(map.values)).toEqual(new Set([0.5]));
    expect(thinWallMap(finned, 0.5).area).toBe(0);
  });

  it('show on just the part of a large face that lies under a deep pocket', () => {
    const pocketed = boxSolid([100, 100, 10]).subtract(boxSolid([20, 20, 10], [13, 52, 0.4]));
    expect(thinWallMap(pocketed, 0.8).area / 800).toBeCloseTo(1, 1);
  });

  it('are not found in a narrow slot, or along blunt edges', () => {
    expect(thinWallMap(boxSolid([20, 20, 5]).subtract(boxSolid([0.2, 20, 3], [10, 0, 2])), 0.8).area).toBe(0);
    expect(thinWallMap(Manifold.tetrahedron().scale(20), 0.8).area).toBe(0);
  });
});

describe('orientations', () => {
  it('put a table on its top, and give the figures for standing it up', () => {
    const ranked = rankOrientations(tableSolid(), 45);
    expect(ranked[0]).toMatchObject({ up: near(DOWN), overhangArea: 0, contactArea: 900, height: 25 });
    expect(ranked.find(({ up }) => up[2] === 1)).toMatchObject({
      overhangArea: 800,
      supportVolume: 16_000,
      contactArea: 100,
    });
  });

  it('find the flat top of a table at any tilt', () => {
    const [best] = rankOrientations(tableSolid().rotate([25, 0, 0]), 45);
    expect(best.up).toEqual(near(v3.rotate(DOWN, v3.X, (25 * Math.PI) / 180)));
    expect(best.overhangArea).toBe(0);
  });

  it('leave a plate as it lies', () =>
    expect(rankOrientations(boxSolid([50, 30, 2]), 45)[0].up).toEqual(v3.Z));
});

describe('supports', () => {
  const settings = { angle: 45, gap: 0.2, spacing: 3 };
  const bracket = () => boxSolid([30, 12, 30]).subtract(boxSolid([27, 12, 20], [3, 0, 5]));
  const spike = () => tableSolid().add(Manifold.cylinder(10, 0, 2, 16).translate([4, 4, 10.5]));
  const arch = () =>
    boxSolid([40, 10, 30]).subtract(
      Manifold.cylinder(10, 12, 12, 64).rotate([-90, 0, 0]).translate([20, 0, 15]),
    );
  const parts = {
    table: tableSolid,
    bracket,
    spike,
    arch,
    ball: () => Manifold.sphere(15, 48).translate([0, 0, 15]),
  };

  it.each(Object.keys(parts))(
    'of a %s are sound, stand on something, and come near it without touching',
    (name) => {
      using scope = new Scope();
      const part = parts[name]();
      const { mesh } = buildSupports(part, settings);
      expect(faultsOf(inspect(together(mesh, meshOfSolid(part))).check)).toEqual([]);
      for (const pillar of scope.solidOf(mesh).decompose()) {
        const touches = (lift) => !pillar.translate([0, 0, lift]).intersect(part).isEmpty();
        expect(pillar.minGap(part, 1)).toBeGreaterThan(0.02);
        expect(touches(0.25)).toBe(true);
        expect(pillar.boundingBox().min[2] < 1e-4 || touches(-0.25)).toBe(true);
      }
    },
  );

  it('leave no point of a ceiling further than the spacing from a tip', () => {
    const { positions } = buildSupports(tableSolid(), settings).mesh;
    const tips = Array.from({ length: positions.length / 3 }, (_, i) => [
      ...positions.subarray(3 * i, 3 * i + 3),
    ]).filter(([, , z]) => z > 19.7);
    for (let x = 0; x <= 30; x++)
      for (let y = 0; y < 10; y++)
        expect(Math.min(...tips.map((tip) => v3.distance(tip, [x, y, 20])))).toBeLessThan(3);
  });

  it('rise from the part where it is in the way', () => {
    const [low, high] = boundsOf(buildSupports(bracket(), settings).mesh);
    expect([low[2], high[2]]).toEqual(near([5.2, 24.8]));
  });

  it('catch a steep spike that hangs down, and a ledge that is narrower than the spacing', () => {
    const { positions } = buildSupports(spike(), settings).mesh;
    expect(positions.some((z, i) => i % 3 === 2 && Math.abs(z - 10.3) < 1e-3)).toBe(true);
    const ledged = boxSolid([20, 20, 10]).add(boxSolid([23, 23, 2], [-1.5, -1.5, 10]));
    expect(buildSupports(ledged, { ...settings, spacing: 5 }).pillars).toBeGreaterThanOrEqual(12);
  });

  it('are none for a box', () =>
    expect(buildSupports(boxSolid([9, 9, 9]), settings)).toMatchObject({ pillars: 0, volume: 0 }));

  it('are refused when there would be too many', () => {
    expect(() => buildSupports(tableSolid(), { ...settings, spacing: 0.1 })).toThrow(/Make it wider/);
  });
});

describe('slices', () => {
  const signedArea = (contour) => {
    let sum = 0;
    for (let i = 0; i < contour.length; i += 2)
      sum += contour.at(i - 2) * contour[i + 1] - contour[i] * contour.at(i - 1);
    return sum / 2;
  };

  it('of a tube are an outline and a hole, wound opposite ways', () => {
    const layers = sliceLayers(boxSolid([10, 10, 2]).subtract(boxSolid([4, 4, 2], [3, 3, 0])), 0.2);
    expect(layers.map(({ z }) => z)).toEqual([0.1, 0.3, 0.5, 0.7, 0.9, 1.1, 1.3, 1.5, 1.7, 1.9]);
    for (const { contours } of layers)
      expect(contours.map(signedArea).sort((a, b) => a - b)).toEqual([-16, 100]);
  });

  it('add up to the volume, also where one passes through a level face', () => {
    const volume = (solid, height) =>
      sliceLayers(solid, height).reduce((sum, { area }) => sum + area * height, 0);
    const sphere = Manifold.sphere(10, 64).translate([0, 0, 10]);
    expect(volume(sphere, 0.1) / sphere.volume()).toBeCloseTo(1, 3);
    expect(sliceLayers(tableSolid(), 8).map(({ area }) => area)).toEqual([100, 100, 900]);
  });

  it('are one for a foil, and are refused when there would be too many', () => {
    expect(sliceLayers(boxSolid([5, 5, 0.01]), 0.2)).toMatchObject([{ area: 25 }]);
    expect(() => sliceLayers(tableSolid(), 0.001)).toThrow(/25,000/);
  });
});
