#pragma once
.byte 0x11
