<SampleBank Name="SampleBank_0" Index="0" Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_TEMPORARY" BufferBug="true">
    <Pointer Index="1"/>
    <Sample Name="SAMPLE_0_0" Path="$(BUILD_DIR)/assets/audio/samples/SampleBank_0/Sample0.aifc"/> <?padding 0x00, 0x00, 0x77, 0x00, 0x00, 0x00?>
    <Blob Name="UNACCOUNTED_60_70" Path="$(BUILD_DIR)/assets/audio/samples/SampleBank_0/UNACCOUNTED_60_70.bin"/>
    <Sample Name="SAMPLE_0_1" Path="$(BUILD_DIR)/assets/audio/samples/SampleBank_0/Sample1.aifc"/>
</SampleBank>
