"""Serves a GGUF model with llama.cpp on loopback: python serve.py MODEL.gguf [PORT] [CONTEXT]"""

import sys
import threading

import xllamacpp

params = xllamacpp.CommonParams()
params.model.path = sys.argv[1]
params.hostnames = ["127.0.0.1"]
params.port = int(sys.argv[2]) if len(sys.argv) > 2 else 8080
params.n_ctx = int(sys.argv[3]) if len(sys.argv) > 3 else 8192
params.n_parallel = 1

server = xllamacpp.Server(params)
print(f"Serving {server.listening_address}/v1", flush=True)
threading.Event().wait()
