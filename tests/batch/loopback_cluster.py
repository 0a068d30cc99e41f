"""A Dask scheduler and two workers, on loopback only. Prints the address, and runs until ended."""

import asyncio
import sys

HOST = "127.0.0.1"


def stay_on_loopback(event, arguments):
    """Dask finds its own address by connecting outwards, unless it is told the address."""
    if event in ("socket.connect", "socket.bind", "socket.sendto"):
        address = arguments[1]
        if isinstance(address, tuple) and address[0] != HOST:
            raise RuntimeError(f"{event} to {address}, which is not loopback")


async def serve():
    from distributed import Scheduler, Worker

    place = {"host": HOST, "dashboard": False, "dashboard_address": f"{HOST}:0"}
    async with (
        Scheduler(port=0, **place) as scheduler,
        Worker(scheduler.address, nthreads=1, memory_limit=0, **place),
        Worker(scheduler.address, nthreads=1, memory_limit=0, **place),
    ):
        print(scheduler.address, flush=True)
        await asyncio.to_thread(sys.stdin.read)


if __name__ == "__main__":
    sys.addaudithook(stay_on_loopback)
    asyncio.run(serve())
