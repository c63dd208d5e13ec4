/** Asks Coin3D for the triangles of a VRML file. */
import { execFileSync } from 'node:child_process';
import { findTool } from '../harnesses/tools.ts';

const SCRIPT = `
import json, sys
from pivy import coin
source = coin.SoInput()
source.openFile(sys.argv[1])
root = coin.SoDB.readAll(source)
if root is None: sys.exit('Coin could not read the file')
triangles, colors = [], set()
def collect(_, action, *corners):
    if 'Text' in action.getCurPathTail().getTypeId().getName().getString(): return
    matrix = action.getModelMatrix()
    triangles.append([matrix.multVecMatrix(corner.getPoint()).getValue() for corner in corners])
    colors.add(tuple(round(255 * c) for c in coin.SoLazyElement.getDiffuse(action.getState(), 0).getValue()))
action = coin.SoCallbackAction()
action.addTriangleCallback(coin.SoShape.getClassTypeId(), collect, None)
action.apply(root)
print(json.dumps({'triangles': triangles, 'colors': sorted(colors)}))
`;

/** Triangles as three points each, in the file's units and without the glyphs of text, and colours from 0 to 255. */
export const readWithCoin = (path) =>
  JSON.parse(execFileSync(findTool('coin'), ['-c', SCRIPT, path], { encoding: 'utf8', maxBuffer: 2 ** 28 }));
