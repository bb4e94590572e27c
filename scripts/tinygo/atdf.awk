# Turns the macros of avr-libc's iom328p.h into the chip description that TinyGo's
# gen-device-avr reads. In that header, each register is followed by the numbers of its bits.

function close_register() {
  if (open) registers = registers "</register>\n"
  open = 0
}

/^# [0-9]+ "/ { in_header = $3 ~ /iom328p\.h/ }
!in_header || $1 != "#define" { next }

$3 ~ /^_SFR_(IO|MEM)/ {
  close_register()
  if ($0 ~ /_SFR_[A-Z]+16/) next # its two halves are listed too
  match($0, /0x[0-9A-Fa-f]+/)
  address = 0
  for (i = RSTART + 2; i < RSTART + RLENGTH; i++)
    address = 16 * address + index("0123456789ABCDEF", toupper(substr($0, i, 1))) - 1
  if ($3 ~ /_IO/) address += 32
  registers = registers sprintf("<register name=\"%s\" offset=\"%d\" size=\"1\">\n", $2, address)
  open = 1
  next
}

$2 ~ /_vect_num$/ {
  close_register()
  sub(/_vect_num$/, "", $2)
  interrupts = interrupts sprintf("<interrupt index=\"%d\" name=\"%s\"/>\n", $3, $2)
}

open && $3 ~ /^[0-7]$/ {
  registers = registers sprintf("<bitfield name=\"%s\" mask=\"0x%02x\"/>\n", $2, 2 ^ $3)
}

END {
  close_register()
  print "<avr-tools-device-file><devices>"
  print "<device name=\"ATmega328P\" architecture=\"AVR8\" family=\"megaAVR\"><address-spaces>"
  print "<address-space name=\"prog\" size=\"0x8000\"/>"
  print "<address-space name=\"data\"><memory-segment name=\"IRAM\" start=\"0x100\" size=\"0x800\"/></address-space>"
  print "</address-spaces><peripherals><module><instance name=\"CHIP\">"
  print "<register-group name-in-module=\"CHIP\" offset=\"0\"/></instance></module></peripherals>"
  print "<interrupts><interrupt index=\"0\" name=\"RESET\"/>\n" interrupts "</interrupts></device></devices>"
  print "<modules><module><register-group name=\"CHIP\">\n" registers "</register-group></module></modules>"
  print "</avr-tools-device-file>"
}
