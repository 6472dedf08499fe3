/** The address, if it is an absolute http or https one. */
export function webAddress(address: string | undefined): string | undefined {
  return address && /^https?:\/\/\S+$/i.test(address) ? address : undefined
}
