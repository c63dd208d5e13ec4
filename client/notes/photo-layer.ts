/** Draws the photos, under the grid and the sketches. */
import { signal } from '@preact/signals-core';
import {
  BufferAttribute,
  CanvasTexture,
  DoubleSide,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  SRGBColorSpace,
} from 'three';
import { notesOfKind } from '../../shared/history/note.ts';
import { messageOf } from '../../shared/result.ts';
import { toast } from '../ui/toasts.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { decodePhoto } from './photo-file.ts';
import { placedNotes } from './placed-notes.ts';

/** A larger photo is shown at this many pixels along its longer side. */
const LONGEST_SIDE = 4096;
/** A plane geometry lists its corners row by row from the top. These are their indices among the corners of a photo. */
const CORNER_ORDER = [3, 2, 0, 1];

async function loadTexture({ api, viewport }: Workspace, hash: string): Promise<CanvasTexture> {
  const bitmap = await decodePhoto(await api.blob(`/files/${hash}`));
  if (!bitmap) throw new Error('Its file is not a PNG or a JPEG.');
  const longest = Math.min(LONGEST_SIDE, viewport.renderer.capabilities.maxTextureSize);
  const scale = Math.min(1, longest / Math.max(bitmap.width, bitmap.height));
  const [width, height] = [Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale)];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  return Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace, anisotropy: 4 });
}

/** Returns a function that gives the texture of a file once it is loaded. That function reads a signal. */
function followTextures(workspace: Workspace): (hash: string) => CanvasTexture | undefined {
  const textures = new Map<string, CanvasTexture | undefined>();
  const failed = new Set<string>();
  const loads = signal(0);
  const load = async (hash: string) => {
    textures.set(hash, undefined);
    try {
      const texture = await loadTexture(workspace, hash);
      if (textures.has(hash)) textures.set(hash, texture);
      loads.value++;
    } catch (error) {
      textures.delete(hash);
      if (!failed.has(hash)) toast(`A photo cannot be shown. ${messageOf(error)}`, { tone: 'error' });
      failed.add(hash);
    }
  };
  const follow = () => {
    const wanted = new Set(notesOfKind(workspace.document.notes.peek(), 'photo').map(({ file }) => file));
    for (const [hash, texture] of textures) {
      if (wanted.has(hash)) continue;
      texture?.dispose();
      textures.delete(hash);
    }
    // A file that failed is tried again at the next change of the notes.
    for (const hash of wanted) if (!textures.has(hash)) void load(hash);
  };
  workspace.document.notes.subscribe(follow);
  return (hash) => {
    void loads.value;
    return textures.get(hash);
  };
}

export function showPhotos(workspace: Workspace): void {
  const { viewport } = workspace;
  const textureOf = followTextures(workspace);
  const meshes: Mesh<PlaneGeometry, MeshBasicMaterial>[] = [];
  const addMesh = () => {
    const material = new MeshBasicMaterial({
      transparent: true,
      side: DoubleSide,
      forceSinglePass: true,
      depthWrite: false,
    });
    const mesh = Object.assign(new Mesh(new PlaneGeometry(), material), { frustumCulled: false });
    viewport.add(mesh);
    meshes.push(mesh);
    return mesh;
  };
  viewport.draw(() => {
    const photos = placedNotes(workspace, 'photo').filter(({ note }) => textureOf(note.file));
    for (const mesh of meshes.slice(photos.length)) mesh.visible = false;
    for (const [index, { note, points }] of photos.entries()) {
      const mesh = meshes[index] ?? addMesh();
      const corners = Float32Array.from(CORNER_ORDER.flatMap((corner) => points[corner]!));
      mesh.geometry.dispose();
      mesh.geometry.setAttribute('position', new BufferAttribute(corners, 3));
      Object.assign(mesh.material, { map: textureOf(note.file), opacity: note.opacity });
      Object.assign(mesh, { visible: true, renderOrder: index - photos.length - 1 });
    }
  });
}
