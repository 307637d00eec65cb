/** Whether NuGet reports this in a restore. Its other codes are for signatures and for packing. */
export function isRestoreCode(code: string): boolean {
  return /^NU1\d/.test(code);
}
