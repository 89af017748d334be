<SampleBank Name="SfxBank" Index="0" Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_EITHER_NOSYNC">
    <Sample Name="Coin" Path="$(BUILD_DIR)/assets/audio/samples/SfxBank/Coin.aifc"/>
    <Sample Name="Jump" Path="$(BUILD_DIR)/assets/audio/samples/SfxBank/Jump.aifc"/>
    <Sample Name="Boom" Path="$(BUILD_DIR)/assets/audio/samples/SfxBank/Boom.half.aifc"/>
</SampleBank>
