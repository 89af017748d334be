import { OUT } from '../../plugin/build/testing/folder';
import { describeWithFile } from '../support/shared';
import { Workspace } from '../support/workspace';

const FLUID = '/usr/share/sounds/sf2/FluidR3_GM.sf2';

describeWithFile(FLUID)('the soundfont generator on FluidR3', () => {
  it('imports a piano, strings and a drum kit, which build', async () => {
    const workspace = new Workspace();
    const generate = (name, presets) =>
      workspace.nx('g', 'nx-n64-audio:soundfont', name, '--from', FLUID, '--presets', presets);
    try {
      expect(generate('Orchestra', '0,48,128:0')).toMatch(/Piano loses .*key splits/);
      expect(generate('Harp', '46')).toContain('1 instrument: SF3_HARP');
      workspace.cli('build');
      const header = workspace.read(`${OUT}/soundfonts/Orchestra.h`).toString();
      expect(header).toMatch(/SF2_\w*PIANO 0\n#define SF2_STRINGS 48\n/);
      expect(header).toMatch(/SF2_\w*KICK\w* 15\n/);
    } finally {
      await workspace.dispose();
    }
  });
});
