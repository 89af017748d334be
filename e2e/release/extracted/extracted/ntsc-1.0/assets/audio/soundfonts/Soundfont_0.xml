<Soundfont Name="Soundfont_0" Index="0" Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_TEMPORARY" SampleBank="$(BUILD_DIR)/assets/audio/samplebanks/SampleBank_0.xml">
    <Envelopes>
        <Envelope Name="Env0" Release="240">
            <Point Delay="2" Arg="32700"/>
        </Envelope>
    </Envelopes>
    <Samples>
        <Sample Name="SAMPLE_0_0"/>
        <Sample Name="SAMPLE_0_1"/>
    </Samples>
    <Effects>
        <Effect Name="EFFECT_0" Sample="SAMPLE_0_0"/>
    </Effects>
    <Drums>
        <Drum Name="DRUM_0" NoteStart="A0" NoteEnd="C1" Pan="64" Envelope="Env0" Sample="SAMPLE_0_1"/>
    </Drums>
    <Instruments>
        <Instrument ProgramNumber="0" Name="INST_0" Envelope="Env0" Sample="SAMPLE_0_0" TuningBits="0x7FC00001"/>
        <Instrument ProgramNumber="1" Name="INST_1" Envelope="Env0" Sample="SAMPLE_0_1"/>
    </Instruments>
</Soundfont>
