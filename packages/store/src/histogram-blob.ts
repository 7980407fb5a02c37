import { Histogram, type Histograms } from "@raceway/twin";

const HEAD_BYTES = 5;
const BIN_BYTES = 20;

/**
 * For each histogram: its name's length (8 bits), its number of bins (32 bits) and its name in ASCII, then each bin's
 * number (32 bits) and two sums (doubles), all little-endian. That is half the size of JSON, and as exact.
 */
export function encodeHistograms(histograms: Histograms): Buffer {
  const filled = Object.entries(histograms).filter(([, histogram]) => histogram.size > 0);
  const blob = Buffer.alloc(
    filled.reduce((sum, [name, { size }]) => sum + HEAD_BYTES + name.length + BIN_BYTES * size, 0),
  );
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  let at = 0;
  for (const [name, histogram] of filled) {
    at = blob.writeUInt32LE(histogram.size, blob.writeUInt8(name.length, at));
    at += blob.write(name, at, "ascii");
    histogram.visit((bin, first, second) => {
      view.setInt32(at, bin, true);
      view.setFloat64(at + 4, first, true);
      view.setFloat64(at + 12, second, true);
      at += BIN_BYTES;
    });
  }
  return blob;
}

export function decodeHistograms(bytes: ArrayBuffer): Histograms {
  const blob = Buffer.from(bytes);
  const histograms: Histograms = {};
  for (let at = 0; at < blob.length; ) {
    const firstBin = at + HEAD_BYTES + blob.readUInt8(at);
    const end = firstBin + BIN_BYTES * blob.readUInt32LE(at + 1);
    const histogram = new Histogram();
    histograms[blob.toString("ascii", at + HEAD_BYTES, firstBin)] = histogram;
    for (at = firstBin; at < end; at += BIN_BYTES) {
      histogram.add(blob.readInt32LE(at), blob.readDoubleLE(at + 4), blob.readDoubleLE(at + 12));
    }
  }
  return histograms;
}
