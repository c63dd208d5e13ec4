import { describe, expect, it } from 'vitest';
import { closestPoint } from '../../../../shared/geometry/closest.ts';
import { areaOf, drawn, line } from './records.ts';

const { PI } = Math;
const diameter = line('-5,0', '5,0');

describe("the standard's sketch commands", () => {
  it.each([
    ['a rectangle', ["CREATE_RECTANGLE('',[0,0],[4,3],[1,7])"], 25],
    ['a polyline', ["CREATE_POLYLINE('',([0,0],[4,0],[4,3],[0,0]))"], 6],
    ['a polygon', ["CREATE_POLYGON('',4,[0,0],[1,0],.CIRCUMSCRIBED.,5.)"], 100],
    ['a circle by two points', ["CREATE_CIRCLE_2_POINTS('',[0,0],[6,8])"], 25 * PI],
    ['a circle by three points', ["CREATE_CIRCLE_3_POINTS('',[5,0],[3,4],[-4,-3])"], 25 * PI],
    ['an ellipse', ["CREATE_ELLIPSE_3_POINTS('',[-2,0],[2,0],[0,5])"], 10 * PI],
    ['an arc by three points', [diameter, "CREATE_CIRCULAR_ARC_3_POINTS('',[-5,0],[3,4],[5,0])"], 12.5 * PI],
    ['an arc by angles', [diameter, "CREATE_CIRCULAR_ARC_ANGLES('',[0,0],5.,0.,180.)"], 12.5 * PI],
    [
      'an arc by its radius',
      [line('5,0', '0,5'), "CREATE_CIRCULAR_ARC_START_END_RADIUS('',[0,5],[5,0],5.,.CW.)"],
      6.25 * PI - 12.5,
    ],
    [
      'an arc by its angle',
      [line('5,0', '0,5'), "CREATE_CIRCULAR_ARC_START_CENTRE_ANGLE('',[0,0],[5,0],270.,.CW.)"],
      18.75 * PI + 12.5,
    ],
  ])('draw %s', async (_title, records, area) => {
    const { sketch, warnings } = await drawn(...records);
    expect(warnings).toEqual([]);
    expect(areaOf(sketch)).toBeCloseTo(area, 4);
  });

  it.each(['.T.', '.F.'])('pass a spline through its points when closed is %s', async (closed) => {
    const points = [
      [0, 0],
      [10, 4],
      [15, 12],
      [3, 20],
      [-6, 9],
    ];
    const { curves } = await drawn(`CREATE_SPLINE('s',(${points.map((at) => `[${at}]`)}),${closed})`);
    for (const point of points) expect(closestPoint(curves.s, point).distance).toBeLessThan(1e-5);
  });

  it('draw a parabola, and say how they read it', async () => {
    const { sketch, translations } = await drawn(diameter, "CREATE_PARABOLIC_ARC('',[-5,0],[0,3],[5,0])");
    expect(areaOf(sketch)).toBeCloseTo((2 / 3) * 10 * 3, 4);
    expect(translations).toMatchObject([{ fidelity: 'approximated' }]);
  });

  it('take angles in radians where the file declares them', async () => {
    const { sketch } = await drawn(
      diameter,
      `CREATE_CIRCULAR_ARC_ANGLES('',[0,0],5.,0.,${PI})`,
      '(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))',
    );
    expect(areaOf(sketch)).toBeCloseTo(12.5 * PI, 4);
  });

  it('may be mixed with plain curves in a sequence', async () => {
    const { sketch } = await drawn(
      diameter,
      "AXIS2_PLACEMENT_2D('',[0,0],$)",
      "CIRCLE('',#2,5.)",
      "TRIMMED_CURVE('',#3,(PARAMETER_VALUE(0.)),([-5,0]),.F.,.UNSPECIFIED.)",
      "PROCEDURAL_REPRESENTATION_SEQUENCE('',(#1,#4),(),'')",
    );
    expect(areaOf(sketch)).toBeCloseTo(12.5 * PI, 4);
  });

  it('are reported when they are unknown', async () => {
    const { warnings } = await drawn(diameter, "CREATE_SPIRAL('',[0,0],2.)");
    expect(warnings).toEqual([expect.stringContaining('#2 create_spiral')]);
  });
});
