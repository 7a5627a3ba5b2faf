/** iperf3's client sends `mbps` of UDP for `seconds`, and `lost` packets do not arrive. */
export function iperfRun({ mbps = 30, seconds = 130, lost = 0, test = {}, change = {} } = {}) {
  const packets = Math.max(1, (mbps * 1e6 * seconds) / 8 / 1400)
  const sent = { seconds, bits_per_second: mbps * 1e6, lost_packets: 0, lost_percent: 0 }
  const received = {
    seconds,
    bits_per_second: mbps * 1e6 * (1 - lost / packets),
    lost_packets: lost,
    lost_percent: (100 * lost) / packets,
  }
  const start = {
    version: 'iperf 3.12',
    connected: [{ local_host: '192.0.2.1', remote_host: '192.0.2.2' }],
    test_start: {
      protocol: 'UDP',
      num_streams: 1,
      blksize: 1400,
      reverse: 0,
      target_bitrate: mbps * 1e6,
      ...test,
    },
  }
  return { start, intervals: [], end: { sum_sent: sent, sum_received: received }, ...change }
}
