/** Copies text, and uploads and downloads files, in ways that also work without HTTPS. */
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { toast } from './toasts.ts';

/** Over plain HTTP there is no clipboard API, and only the old command works. */
function copyBySelection(text: string): boolean {
  const focused = document.activeElement as HTMLElement | null;
  const area = Object.assign(document.createElement('textarea'), { value: text, className: 'unseen' });
  (document.querySelector('dialog[open]') ?? document.body).append(area);
  area.select();
  const copied = document.execCommand('copy');
  area.remove();
  focused?.focus();
  return copied;
}

export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const copied = copyBySelection(text);
    if (!copied)
      toast('The browser would not copy. Select the text and copy it yourself.', { tone: 'error' });
    return copied;
  }
}

const DOWNLOAD_GRACE_MS = 60_000;

export function download(content: Blob, filename: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS);
}

export function chooseFile(take: (file: File) => unknown, accept = ''): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  input.addEventListener('change', () => input.files?.[0] && take(input.files[0]));
  input.click();
}

/** Accepts files that are dropped anywhere on the page. The page has the class `dropping` while a file is over it. */
export function acceptDrops(take: (file: File, pixel: Vec2) => unknown): void {
  const { classList } = document.body;
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    classList.add('dropping');
  });
  addEventListener('dragleave', (event) => event.relatedTarget ?? classList.remove('dropping'));
  addEventListener('drop', async (event) => {
    classList.remove('dropping');
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) event.preventDefault();
    for (const file of files) await take(file, [event.clientX, event.clientY]);
  });
}
