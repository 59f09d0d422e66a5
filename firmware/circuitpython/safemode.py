"""Nobody is there to press reset after a brown-out or a crash."""

import microcontroller
from supervisor import SafeModeReason, runtime

# A restart would only hide a mistake in boot.py. CircuitPython does not run this file at all when
# the user asked for safe mode with the button.
if runtime.safe_mode_reason not in (
    SafeModeReason.PROGRAMMATIC,
    SafeModeReason.USB_BOOT_DEVICE_NOT_INTERFACE_ZERO,
    SafeModeReason.USB_TOO_MANY_ENDPOINTS,
    SafeModeReason.USB_TOO_MANY_INTERFACE_NAMES,
):
    microcontroller.reset()
