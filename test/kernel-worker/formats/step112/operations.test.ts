import { describe, expect, it } from 'vitest';
import { areaOf, circle, drawn, line } from './records.ts';

const { PI, SQRT2, sqrt } = Math;
const at = (x, y) => [expect.closeTo(x, 6), expect.closeTo(y, 6)];
const near = (curve, point) => `NEAR_POINT_RELATIONSHIP('',$,#${curve},[${point}])`;
const kindsOf = ({ constraints }) => Object.values(constraints).map(({ kind }) => kind);
/** Counter-clockwise, with its right angle at (4, 0). */
const triangle = [line('0,0', '4,0', 'base'), line('4,0', '4,3'), line('4,3', '0,0')];

describe('a curve given by others', () => {
  it.each([1, -1])('runs from a point to the side %d of a circle', async (side) => {
    const { sketch, curves } = await drawn(
      circle('0,0', 3),
      near(1, [2, 2 * side]),
      "CREATE_LINE_SEGMENT_POINT_TANGENT('t',[5,0],#1,#2)",
    );
    expect(curves.t).toMatchObject({ start: at(5, 0), end: at(1.8, 2.4 * side) });
    expect(kindsOf(sketch)).toContain('tangent');
  });

  it.each([
    ['outside', '10,3', at(0, 3), at(10, 3)],
    ['between', '9,-3', at(1.8, 2.4), at(8.2, -2.4)],
  ])('touches two circles %s them', async (_title, second, start, end) => {
    const { curves } = await drawn(
      circle('0,0', 3),
      circle('10,0', 3),
      near(1, '1,3'),
      near(2, second),
      "CREATE_LINE_SEGMENT_2_TANGENTS('t',#1,#3,#2,#4)",
    );
    expect(curves.t).toMatchObject({ start, end });
  });

  it('is the circle or the arc within a triangle', async () => {
    const { curves } = await drawn(
      ...triangle,
      near(1, '2.5,0'),
      near(2, '4,1.5'),
      near(3, '2,1.5'),
      "CREATE_CIRCLE_3_TANGENTS('whole',#1,#4,#2,#5,#3,#6)",
      "CREATE_CIRCULAR_ARC_3_TANGENTS('arc',#1,#4,#2,#5,#3,#6)",
    );
    expect(curves.whole).toMatchObject({ center: at(3, 1), radius: expect.closeTo(1, 6) });
    expect(curves.arc).toMatchObject({ center: at(3, 1), start: at(3, 0), end: at(2.4, 1.8) });
  });

  it.each([
    ['between', 3, 3],
    ['around', 7, 7],
  ])('is the circle %s three circles', async (_title, reach, radius) => {
    const { curves } = await drawn(
      ...['5,0', '0,5', '-5,0'].map((center) => circle(center, 2)),
      near(1, [reach, 0.5]),
      near(2, [0.4, reach]),
      near(3, [-reach, 0]),
      "CREATE_CIRCLE_3_TANGENTS('c',#1,#4,#2,#5,#3,#6)",
    );
    expect(curves.c).toMatchObject({ center: at(0, 0), radius: expect.closeTo(radius, 6) });
  });

  it('shares a centre', async () => {
    const { sketch, curves } = await drawn(
      circle('2,1', 3),
      "CREATE_CIRCLE_CONCENTRIC('ring',#1,5.)",
      "CREATE_CIRCULAR_ARC_CONCENTRIC('arc',#1,[2,8],[9,1],.CW.)",
    );
    expect(curves.ring).toMatchObject({ center: at(2, 1), radius: 5 });
    expect(curves.arc).toMatchObject({ center: at(2, 1), start: at(9, 1), end: at(2, 8) });
    expect(kindsOf(sketch)).toEqual(['concentric', 'concentric']);
  });

  it('is reported when there is none', async () => {
    const { warnings } = await drawn(
      circle('0,0', 3),
      near(1, '2,2'),
      "CREATE_LINE_SEGMENT_POINT_TANGENT('',[1,0],#1,#2)",
    );
    expect(warnings).toEqual([expect.stringContaining('#3 create_line_segment_point_tangent')]);
  });
});

describe('a corner', () => {
  it.each([
    ['rounded', [...triangle, "CREATE_FILLET('',#1,.F.,#2,.F.,1.,.T.,$)"], 5 + PI / 4],
    [
      'rounded between lines that run clockwise',
      [line('4,0', '0,0'), line('4,3', '4,0'), triangle[2], "CREATE_FILLET('',#1,.T.,#2,.T.,1.,.T.,$)"],
      5 + PI / 4,
    ],
    [
      'rounded between a line and a clockwise arc',
      [
        line('-4,0', '4,0'),
        "CREATE_CIRCULAR_ARC_3_POINTS('',[-4,0],[0,4],[4,0])",
        "CREATE_FILLET('',#1,.F.,#2,.T.,1.,.T.,[3,1])",
      ],
      8 * (PI - Math.asin(1 / 3)) + sqrt(8) / 2 + (PI / 2 + Math.asin(1 / 3)) / 2,
    ],
    ['chamfered evenly', [...triangle, "CREATE_CHAMFER('',#1,.F.,#2,.F.,1.,$,.T.)"], 5.5],
    ['chamfered unevenly', [...triangle, "CREATE_CHAMFER('',#1,.F.,#2,.F.,3.,1.,.T.)"], 4.5],
    [
      'chamfered between lines that are given as geometry',
      [
        ...triangle,
        "DIRECTION('',(-1.,0.))",
        "VECTOR('',#4,1.)",
        "LINE('',[3,0],#5)",
        "CREATE_CHAMFER('',#6,.T.,#2,.F.,1.,$,.T.)",
      ],
      5.5,
    ],
  ])('is %s', async (_title, records, area) => {
    const { sketch, warnings } = await drawn(...records);
    expect(warnings).toEqual([]);
    expect(areaOf(sketch)).toBeCloseTo(area, 5);
  });

  it('keeps its lines when they are not to be trimmed', async () => {
    const { curves } = await drawn(...triangle, "CREATE_CHAMFER('cut',#1,.F.,#2,.F.,1.,2.,.F.)");
    expect(curves).toMatchObject({ base: { end: at(4, 0) }, cut: { start: at(3, 0), end: at(4, 2) } });
  });

  it('is made by dividing a line', async () => {
    const { curves } = await drawn(
      ...triangle,
      "POINT_ON_CURVE('',#1,0.25)",
      "CREATE_DIVIDED_CURVE('rest',#1,#4)",
    );
    expect(curves).toMatchObject({ base: { end: at(1, 0) }, rest: { start: at(1, 0), end: at(4, 0) } });
  });
});

describe('a set of curves', () => {
  const selection = [circle('10,0', 1), "GEOMETRIC_CURVE_SET('',(#1))", "DIRECTION('',(0.,1.))"];
  const centersOf = (curves) => Object.values(curves).flatMap(({ center }) => (center ? [center] : []));

  it.each([
    ['moved', ["SKETCH_TRANSFORM_TRANSLATE('',#2,.F.,3.,4.)"], [at(13, 4)]],
    ['copied', ["SKETCH_TRANSFORM_TRANSLATE('',#2,.T.,3.,4.)"], [at(10, 0), at(13, 4)]],
    ['turned', ["SKETCH_TRANSFORM_ROTATE('',#2,.F.,90.,[5,0],.CW.)"], [at(5, -5)]],
    ['mirrored', [line('0,0', '1,1'), "SKETCH_TRANSFORM_MIRROR('',#2,.F.,#4)"], [at(0, 10)]],
    ['scaled', ["SKETCH_TRANSFORM_SCALE('',#2,.F.,2.,2.,[6,0])"], [at(14, 0)]],
    [
      'repeated in a grid',
      ["CREATE_PATTERN_RECTANGULAR('',(),#2,#3,2,2,5.,3.,.CW.)"],
      [at(10, 0), at(10, 5), at(13, 0), at(13, 5)],
    ],
    [
      'repeated in a ring',
      ["CREATE_PATTERN_CIRCULAR('',(),#2,3,120.,[0,0],.T.,$)"],
      [at(10, 0), at(-5, sqrt(75)), at(-5, -sqrt(75))],
    ],
    [
      'carried round by a point',
      ["CREATE_PATTERN_CIRCULAR('',(),#2,1,45.,[0,0],.F.,[2,0])"],
      [at(10, 0), at(8 + SQRT2, SQRT2)],
    ],
  ])('is %s', async (_title, records, centers) => {
    const { curves, warnings } = await drawn(...selection, ...records);
    expect(warnings).toEqual([]);
    expect(centersOf(curves)).toEqual(centers);
  });

  it('is stretched exactly, circles and ellipses too', async () => {
    const { sketch } = await drawn(
      circle('10,0', 1),
      "CREATE_ELLIPSE_CENTRE_POINT('',[20,0],[23,4],[19.2,0.6])",
      ...triangle,
      "GEOMETRIC_CURVE_SET('',(#1,#2,#3,#4,#5))",
      "SKETCH_TRANSFORM_SCALE('',#6,.F.,2.,3.,[0,0])",
    );
    expect(areaOf(sketch)).toBeCloseTo(6 * (PI + 5 * PI + 6), 4);
  });

  it('may not be repeated without end', async () => {
    await expect(
      drawn(...selection, "CREATE_PATTERN_RECTANGULAR('',(),#2,#3,1000000,2,5.,3.,$)"),
    ).rejects.toThrow('Line 7, #4');
  });
});
