import type { Extractor } from '../../extractor';
import { releaseOf } from '../versions';
import type { SampleJob } from './jobs';

// make asks at each run whether anything is missing, so that question loads next to nothing.
const assetList = () => require('../rom/asset-list') as typeof import('../rom/asset-list');
const wanted = () => require('./wanted') as typeof import('./wanted');
const rom = () => require('../rom/open-rom') as typeof import('../rom/open-rom');
const extraction = () => require('./extraction') as typeof import('./extraction');
const jobs = () => require('./jobs') as typeof import('./jobs');
const comparison = () => require('../verify/compare') as typeof import('../verify/compare');

export const extractor: Extractor = {
  open(request, log) {
    const opened = rom().openRom(request, log);
    return {
      path: opened.file.path,
      plan: (log) => extraction().planExtraction(opened, request, log),
      compare: (assets, reader) => comparison().compareWithRom(opened, request.project, assets, reader),
    };
  },
  lacksFiles(request) {
    const list = assetList().readAssetList(request.reader, releaseOf(request.project.defines));
    const { samples, songs } = wanted().wantedRows(list, request, true);
    return samples.length + songs.length > 0;
  },
  runJob: (job) => jobs().runJob(job as SampleJob),
};
