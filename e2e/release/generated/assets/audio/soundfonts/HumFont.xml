<Soundfont Name="HumFont" Index="2" Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_TEMPORARY" SampleBank="$(BUILD_DIR)/assets/audio/samplebanks/HumBank.xml">
    <Envelopes>
        <Envelope Name="Flat" Release="251">
            <Point Delay="1" Arg="32767"/>
        </Envelope>
    </Envelopes>
    <Samples>
        <Sample Name="Left"/>
        <Sample Name="Right"/>
    </Samples>
    <Instruments>
        <Instrument ProgramNumber="0" Name="LEFT" Envelope="Flat" Sample="Left"/>
        <Instrument ProgramNumber="1" Name="RIGHT" Envelope="Flat" Sample="Right"/>
    </Instruments>
</Soundfont>
