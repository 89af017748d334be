<!-- Effects play at one pitch. A sequence knows them as SF0_COIN and so on, because this font's Index is 0. -->
<Soundfont Name="Sfx" Index="0" Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_PERMANENT" SampleBank="$(BUILD_DIR)/assets/audio/samplebanks/SfxBank.xml">
    <Samples>
        <Sample Name="Coin"/>
        <Sample Name="Jump"/>
        <Sample Name="Boom"/>
    </Samples>
    <Effects>
        <Effect Name="COIN" Sample="Coin"/>
        <Effect Name="JUMP" Sample="Jump"/>
        <Effect Name="BOOM" Sample="Boom"/>
    </Effects>
</Soundfont>
