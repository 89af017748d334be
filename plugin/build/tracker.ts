export { FileHashes as Tracker, type Fingerprints as Marks } from './file-hashes';
