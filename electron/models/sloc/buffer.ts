import { kbPerSecond, PACKET_OVERHEAD, typedGroupKb, type StreamSetup } from '@shared/sloc/stream'

const ETHERNET_MBPS = 100

/** Each frame comes at 100 Mb/s, once the frame before it has, while the modem drains the buffer. */
function typedBufferKb(setup: StreamSetup, linkMbps: number): number {
  const { framesPerSecond, keyFrameKb, keyFrameInterval } = setup
  const groupKb = typedGroupKb(setup)
  const keyKb = keyFrameInterval === 1 ? Math.max(keyFrameKb, groupKb) : keyFrameKb
  const otherKb = Math.max(0, groupKb - keyKb) / Math.max(1, keyFrameInterval - 1)

  let [levelKb, peakKb, busyUntilS] = [0, 0, 0]
  // The second key frame meets what the frames before it have left.
  for (let frame = 0; frame < 2 * keyFrameInterval; frame++) {
    const frameKb = PACKET_OVERHEAD * (frame % keyFrameInterval === 0 ? keyKb : otherKb)
    const idleS = Math.max(0, frame / framesPerSecond - busyUntilS)
    levelKb =
      Math.max(0, levelKb - idleS * kbPerSecond(linkMbps)) +
      frameKb * (1 - linkMbps / ETHERNET_MBPS)
    peakKb = Math.max(peakKb, levelKb)
    busyUntilS += idleS + frameKb / kbPerSecond(ETHERNET_MBPS)
  }
  return peakKb
}

export function peakBufferKb(setup: StreamSetup, linkMbps: number): number {
  const captured = setup.stream?.rates.find(({ mbps }) => mbps === linkMbps)
  return captured ? captured.bufferBytes / 1000 : typedBufferKb(setup, linkMbps)
}
