import supervisor
import usb_cdc
import usb_hid
import usb_midi

# The second serial port is the host link when link=usb.
usb_cdc.enable(console=True, data=True)
usb_hid.disable()
usb_midi.disable()
supervisor.status_bar.console = False
supervisor.status_bar.display = False
