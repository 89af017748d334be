/* What the game and SoundEffects.seq agree on. Both include this file. */
#ifndef EFFECT_IDS_H
#define EFFECT_IDS_H

/* Each channel plays one effect at a time. */
#define SFX_CHANNELS 2

/* A channel's IO ports. Write the pan (0 to 127) first: writing the id starts the effect. */
#define SFX_PORT_ID  0
#define SFX_PORT_PAN 1

#define SFX_COIN   0
#define SFX_JUMP   1
#define SFX_BOOM   2
#define SFX_SECRET 3
#define SFX_COUNT  4

#endif
