<SampleBank Name="ReedsBank" Index="1" Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_EITHER_NOSYNC">
    <Sample Name="Reed_A4" Path="$(BUILD_DIR)/assets/audio/samples/ReedsBank/Reed_A4.aifc"/>
</SampleBank>
