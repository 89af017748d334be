<SampleBank Name="HumBank" Index="2" Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_EITHER_NOSYNC">
    <Sample Name="Left" Path="$(BUILD_DIR)/assets/audio/samples/HumBank/Left.aifc"/>
    <Sample Name="Right" Path="$(BUILD_DIR)/assets/audio/samples/HumBank/Right.aifc"/>
</SampleBank>
