import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { ByteReader } from '../../../support/binary';
import { decodeText, Fault, hex, type Log, type SourceFile } from '../../../support/diagnostics';
import { toBigEndian } from '../../byte-order';
import type { RomRequest } from '../../extractor';
import { isShindou, releaseOf, type Sm64Version } from '../versions';
import { ASSET_LIST, type AssetList, readAssetList } from './asset-list';
import { type LinkedSound, sequencesSize } from './tables';

const GAME_CODE = 0x3b;
/** A header's game code and revision. The iQue's ROM has none. */
const RELEASES: Record<string, Sm64Version> = {
  'NSMJ\0': 'jp',
  'NSME\0': 'us',
  'NSMP\0': 'eu',
  'NSMJ\x03': 'sh',
};

export interface Rom {
  file: SourceFile;
  list: AssetList;
  /** What the banks need. `assets.json` gives these places. */
  banks: Omit<LinkedSound, 'sequences' | 'bankSets'>;
  /** All of the sound. The rest is found beside the banks, where the linker puts it. */
  sound(): LinkedSound;
}

const codeOf = ({ bytes }: SourceFile) => String.fromCharCode(...bytes.subarray(GAME_CODE, GAME_CODE + 5));

/** A file with no header is taken as it is, so that the sound alone can be kept at its usual place. */
function inOrder(file: SourceFile): SourceFile {
  const isBlank = file.bytes.length > 0 && file.bytes.subarray(0, 4).every((byte) => byte === 0);
  return isBlank ? file : toBigEndian(file);
}

/** The decomp's name for the ROM, or else the one file beside it whose header names the version. */
function findRom({ project, reader, rom }: RomRequest, release: Sm64Version): SourceFile {
  const usual = posix.join(project.baseromDir, `baserom.${release}.z64`);
  const named = reader.read(rom ?? usual);
  if (named) return inOrder(named);
  if (rom !== undefined) throw new Fault('rom-missing', 'there is no such file', { file: rom });
  const found = reader
    .list(project.baseromDir)
    .filter((name) => /\.[znv]64$/i.test(name))
    .flatMap((name) => {
      const file = reader.read(posix.join(project.baseromDir, name));
      const header = file && { path: file.path, bytes: file.bytes.subarray(0, 0x40) };
      return header?.bytes.includes(0x37) && releaseIn(header) === release ? [file as SourceFile] : [];
    });
  if (found.length === 1) return inOrder(found[0]);
  const message =
    found.length === 0
      ? `there is no ROM of version ${release}`
      : `there are several ROMs of version ${release}: ${found.map(({ path }) => path).join(', ')}`;
  throw new Fault('rom-missing', message, undefined, {
    hint: `copy the ROM to ${usual}, or pass --rom FILE`,
  });
}

function releaseIn(header: SourceFile): Sm64Version | undefined {
  try {
    return RELEASES[codeOf(toBigEndian(header))];
  } catch {
    return undefined;
  }
}

function checkIdentity(file: SourceFile, release: Sm64Version, request: RomRequest, log: Log): void {
  const place = { file: file.path };
  const code = codeOf(file);
  if (/^[A-Z]{4}/.test(code) && !code.startsWith('NSM'))
    throw new Fault(
      'rom-wrong-game',
      `the ROM's game code is ${code.slice(0, 4)}, not Super Mario 64's`,
      place,
    );
  const actual = RELEASES[code] ?? release;
  if (actual !== release)
    throw new Fault('rom-wrong-version', `the ROM is of version ${actual}, not ${release}`, place, {
      hint: `pass -c ${actual}`,
    });

  const sums = request.reader.read(`sm64.${release}.sha1`);
  const wanted = sums && /^[\da-f]{40}\b/i.exec(decodeText(sums.bytes))?.[0].toLowerCase();
  if (!sums || !wanted || createHash('sha1').update(file.bytes).digest('hex') === wanted) return;
  const severity = request.unattended ? 'error' : 'warning';
  log.add({
    severity,
    code: 'rom-checksum',
    message: `the ROM's SHA-1 is not the one in ${sums.path}`,
    place,
  });
}

export function openRom(request: RomRequest, log: Log): Rom {
  const release = releaseOf(request.project.defines);
  const list = readAssetList(request.reader, release);
  const file = findRom(request, release);
  checkIdentity(file, release, request, log);

  const from = (offset: number, size = Math.max(0, file.bytes.length - offset)) => {
    if (offset + size <= file.bytes.length) return new ByteReader(file).seek(offset).slice(size);
    const message = `the ROM ends at ${hex(file.bytes.length)}, and its sound reaches ${hex(offset + size)}`;
    throw new Fault('rom-truncated', message, { file: file.path });
  };
  const segment = (name: string) => {
    const span = list.segments.get(name);
    if (span) return { data: from(span.offset, span.size), end: span.offset + span.size };
    const message = `there is no row "@sound ${name}" for version ${release}`;
    throw new Fault('rom-layout-invalid', message, { file: ASSET_LIST });
  };

  const [ctl, tbl] = [segment('ctl'), segment('tbl')];
  const sequences = from(tbl.end);
  if (!isShindou(release)) {
    const banks = { ctl: ctl.data, tbl: tbl.data };
    return {
      file,
      list,
      banks,
      sound: () => ({ ...banks, sequences, bankSets: from(tbl.end + sequencesSize(sequences)) }),
    };
  }
  const [ctlHeader, tblHeader] = [segment('ctl header'), segment('tbl header')];
  const headers = { ctl: ctlHeader.data, tbl: tblHeader.data, sequences: from(tblHeader.end) };
  const banks = { ctl: ctl.data, tbl: tbl.data, headers };
  return { file, list, banks, sound: () => ({ ...banks, sequences, bankSets: from(ctlHeader.end) }) };
}
