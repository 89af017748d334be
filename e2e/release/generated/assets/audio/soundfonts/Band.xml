<Soundfont Name="Band" Index="0" Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_TEMPORARY" SampleBank="$(BUILD_DIR)/assets/audio/samplebanks/BandBank.xml">
    <Envelopes>
        <Envelope Name="Ring" Release="128">
            <Point Delay="1" Arg="32700"/>
        </Envelope>
        <Envelope Name="Struck" Release="236">
            <Point Delay="1" Arg="32700"/>
            <Point Delay="100" Arg="24000"/>
            <Point Delay="500" Arg="9000"/>
            <Point Delay="500" Arg="0"/>
        </Envelope>
        <Envelope Name="Chime" Release="205">
            <Point Delay="1" Arg="32700"/>
            <Point Delay="120" Arg="20000"/>
            <Point Delay="480" Arg="0"/>
        </Envelope>
        <Envelope Name="Plucked" Release="245">
            <Point Delay="1" Arg="32700"/>
            <Point Delay="240" Arg="25000"/>
        </Envelope>
        <Envelope Name="Bowed" Release="227">
            <Point Delay="50" Arg="32700"/>
        </Envelope>
        <Envelope Name="Blown" Release="244">
            <Point Delay="8" Arg="32700"/>
            <Point Delay="60" Arg="30000"/>
        </Envelope>
        <Envelope Name="Hold" Release="239">
            <Point Delay="1" Arg="32700"/>
        </Envelope>
    </Envelopes>
    <Samples>
        <Sample Name="Keys"/>
        <Sample Name="Bell"/>
        <Sample Name="Bass"/>
        <Sample Name="Strings"/>
        <Sample Name="Flute"/>
        <Sample Name="Kick"/>
        <Sample Name="Snare"/>
        <Sample Name="Tom"/>
        <Sample Name="Hat"/>
        <Sample Name="Cymbal"/>
        <Sample Name="Sharp" FineTune="-23"/>
    </Samples>
    <Drums>
        <Drum Name="KICK" NoteStart="B1" NoteEnd="C2" Pan="64" Envelope="Ring" Sample="Kick"/>
        <Drum Name="STICK" Note="DF2" Pan="60" Envelope="Ring" Sample="Snare" SampleRate="44100"/>
        <Drum Name="SNARE" NoteStart="D2" NoteEnd="E2" Pan="60" Envelope="Ring" Sample="Snare"/>
        <Drum Name="FLOOR_TOM" Note="F2" Pan="36" Envelope="Ring" Sample="Tom" SampleRate="14700"/>
        <Drum Name="HAT" Note="GF2" Pan="84" Envelope="Ring" Sample="Hat"/>
        <Drum Name="LOW_TOM" Note="G2" Pan="48" Envelope="Ring" Sample="Tom" SampleRate="17500"/>
        <Drum Name="PEDAL_HAT" Note="AF2" Pan="84" Envelope="Ring" Sample="Hat" SampleRate="18500"/>
        <Drum Name="MID_TOM" Note="A2" Pan="64" Envelope="Ring" Sample="Tom"/>
        <Drum Name="OPEN_HAT" Note="BF2" Pan="84" Envelope="Ring" Sample="Cymbal" SampleRate="29400"/>
        <Drum Name="HIGH_TOM" NoteStart="B2" NoteEnd="C3" Pan="80" Envelope="Ring" Sample="Tom" SampleRate="26200"/>
        <Drum Name="CRASH" Note="DF3" Pan="44" Envelope="Ring" Sample="Cymbal" SampleRate="14700"/>
        <Drum Name="TOP_TOM" Note="D3" Pan="92" Envelope="Ring" Sample="Tom" SampleRate="33000"/>
        <Drum Name="RIDE" Note="EF3" Pan="92" Envelope="Ring" Sample="Cymbal"/>
    </Drums>
    <Instruments>
        <Instrument ProgramNumber="0" Name="KEYS" Envelope="Struck" Sample="Keys"/>
        <Instrument ProgramNumber="9" Name="BELL" Envelope="Chime" Sample="Bell"/>
        <Instrument ProgramNumber="32" Name="BASS" Envelope="Plucked" Sample="Bass"/>
        <Instrument ProgramNumber="48" Name="STRINGS" Envelope="Bowed" Sample="Strings"/>
        <Instrument ProgramNumber="73" Name="FLUTE" Envelope="Blown" Sample="Flute"/>
        <Instrument ProgramNumber="1" Name="SHARP" Envelope="Hold" Sample="Sharp"/>
    </Instruments>
</Soundfont>
