<Soundfont Name="Reeds" Index="1" Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_TEMPORARY" SampleBank="$(BUILD_DIR)/assets/audio/samplebanks/ReedsBank.xml">
    <Envelopes>
        <Envelope Name="Hold" Release="239">
            <Point Delay="1" Arg="32700"/>
        </Envelope>
        <Envelope Name="Ring" Release="128">
            <Point Delay="1" Arg="32700"/>
        </Envelope>
    </Envelopes>
    <Samples>
        <Sample Name="Reed_A4" BaseNote="A4"/>
    </Samples>
    <Instruments>
        <Instrument ProgramNumber="0" Name="REED" Envelope="Hold" Sample="Reed_A4"/>
    </Instruments>
</Soundfont>
