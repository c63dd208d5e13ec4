/** Everything that installs itself into a room, in order. A module that is seldom used keeps its `install` small and imports the rest on demand. */
import { install as fabrication } from './fabrication/install.ts';
import { install as importExport } from './import-export/install.ts';
import { install as ink } from './ink/install.ts';
import { install as notes } from './notes/install.ts';
import { install as pictures } from './pictures/install.ts';
import { install as reconstruction } from './reconstruction/install.ts';
import { install as review } from './review/install.ts';
import { install as sharing } from './sharing/install.ts';
import { install as sketching } from './sketching/install.ts';
import { install as topology } from './topology/install.ts';
import type { Workspace } from './workspace/workspace.ts';

export const modules: readonly ((workspace: Workspace) => void)[] = [
  importExport,
  sharing,
  topology,
  ink,
  notes,
  pictures,
  sketching,
  review,
  fabrication,
  reconstruction,
];
