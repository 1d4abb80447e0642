// Looks at a file buffer without changing it.
import { type Attachment, type Inspection, peekDescriptor, type Runtime } from '../../runtime';
import { concatBytes, NO_BYTES } from '../../text';
import type { BufferView } from '../../trace';
import type { Streambuf } from '../buffers/streambuf';
import type { Units } from '../chars';
import type { Connection } from './connection';
import type { Filebuf } from './filebuf';

const pendingUnits = ({ putWindow: { units, begin, next } }: Streambuf): Units => units.subarray(begin, next);

function unreadUnits({ getWindow: get, charType }: Streambuf, connection: Connection | undefined): Units {
  const own = get.units.subarray(get.next, get.end);
  if (!connection?.shelved) return own;
  const { units, next, end } = connection.shelved;
  const whole = charType.allocate(own.length + end - next - 1);
  whole.set(own);
  whole.set(units.subarray(next + 1, end), own.length);
  return whole;
}

/** The pending characters as the bytes that they will become, up to the first that has none. */
function pendingBytes(buffer: Streambuf, connection: Connection): Uint8Array {
  return connection.converter?.preview(pendingUnits(buffer)).bytes ?? new Uint8Array(pendingUnits(buffer));
}

function unreadBytes(buffer: Streambuf, connection: Connection): Uint8Array {
  const { converter, direction, shelved } = connection;
  if (!converter || direction !== 'reading') return new Uint8Array(unreadUnits(buffer, connection));
  if (!shelved) return converter.bytesAfter(buffer.getWindow.behind).slice();
  const { units, next } = buffer.getWindow;
  return concatBytes([converter.preview(units.subarray(next)).bytes, converter.bytesAfter(shelved.behind + 1)]);
}

/** The bytes that were accepted and are not in the file. A character that has none counts as one. */
export function unsentCount(buffer: Streambuf, connection: Connection): number {
  const units = pendingUnits(buffer);
  const { bytes, refused } = connection.converter?.preview(units) ?? { bytes: units, refused: 0 };
  return bytes.length + refused - connection.delivered;
}

/** An open buffer as the process sees it: what its death loses, and what a forked child must leave as it was. */
export function attachmentFor(buffer: Filebuf): Attachment {
  return {
    unsent() {
      buffer.refreshAreas();
      return {
        name: buffer.fileLabel(),
        count: buffer.fileConnection ? unsentCount(buffer, buffer.fileConnection) : 0,
      };
    },
    save: () => buffer.saveState(),
  };
}

export function inspectFile(
  rt: Runtime,
  buffer: Streambuf,
  connection: Connection | undefined,
  size: number,
): Inspection {
  const pending = connection ? pendingBytes(buffer, connection) : NO_BYTES;
  const unread = connection ? unreadBytes(buffer, connection) : NO_BYTES;
  const fd = connection?.file.fd ?? -1;
  const { path, offset } = peekDescriptor(rt, fd, pending.length > 0);
  return {
    fd,
    path,
    orientation: buffer.charType.wide ? 'wide' : 'byte',
    buffering: size > 1 ? 'full' : 'none',
    bufferSize: size > 1 ? size : 0,
    pending,
    unread,
    position: offset < 0 ? -1 : offset + pending.length - unread.length,
    eof: false,
    error: false,
  };
}

export function viewFile(
  buffer: Streambuf,
  connection: Connection | undefined,
  label: string,
  size: number,
): BufferView {
  const state = [size > 1 ? 'fully buffered' : 'unbuffered'];
  if (buffer.charType.wide) state.push('wide');
  if (!connection) state.push('closed');
  const [pending, unread] = [pendingUnits(buffer), unreadUnits(buffer, connection)];
  return { layer: 'iostream', label, capacity: size - 1, pending, unread, state };
}
