/** Decodes a photo. */
const SIGNATURES = { png: [0x89, 0x50, 0x4e, 0x47], jpeg: [0xff, 0xd8, 0xff] };

/** Returns undefined unless the content is a PNG or a JPEG that can be read. It is turned upright as its EXIF data says. */
export async function decodePhoto(file: Blob): Promise<ImageBitmap | undefined> {
  const start = new Uint8Array(await file.slice(0, 4).arrayBuffer());
  const isKnown = Object.values(SIGNATURES).some((bytes) => bytes.every((byte, i) => start[i] === byte));
  return isKnown ? createImageBitmap(file).catch(() => undefined) : undefined;
}
