<SampleBank Name="BandBank" Index="0" Medium="MEDIUM_CART" CachePolicy="CACHE_LOAD_EITHER_NOSYNC">
    <Sample Name="Keys" Path="$(BUILD_DIR)/assets/audio/samples/BandBank/Keys.aifc"/>
    <Sample Name="Bell" Path="$(BUILD_DIR)/assets/audio/samples/BandBank/Bell.aifc"/>
    <Sample Name="Bass" Path="$(BUILD_DIR)/assets/audio/samples/BandBank/Bass.aifc"/>
    <Sample Name="Strings" Path="$(BUILD_DIR)/assets/audio/samples/BandBank/Strings.aifc"/>
    <Sample Name="Flute" Path="$(BUILD_DIR)/assets/audio/samples/BandBank/Flute.aifc"/>
    <Sample Name="Kick" Path="$(BUILD_DIR)/assets/audio/samples/BandBank/Kick.aifc"/>
    <Sample Name="Snare" Path="$(BUILD_DIR)/assets/audio/samples/BandBank/Snare.aifc"/>
    <Sample Name="Tom" Path="$(BUILD_DIR)/assets/audio/samples/BandBank/Tom.aifc"/>
    <Sample Name="Hat" Path="$(BUILD_DIR)/assets/audio/samples/BandBank/Hat.aifc"/>
    <Sample Name="Cymbal" Path="$(BUILD_DIR)/assets/audio/samples/BandBank/Cymbal.aifc"/>
    <Sample Name="Sharp" Path="$(BUILD_DIR)/assets/audio/samples/BandBank/Sharp.half.aifc"/>
</SampleBank>
