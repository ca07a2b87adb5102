FROM python:3.11-slim AS build
RUN python -m venv /opt/radhaz
WORKDIR /source
# The pins come first, so that a change of code does not install them again.
COPY requirements.txt .
RUN /opt/radhaz/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
RUN /opt/radhaz/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
RUN useradd --create-home --uid 10001 radhaz
COPY --from=build /opt/radhaz /opt/radhaz
ENV PATH=/opt/radhaz/bin:$PATH PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/radhaz
EXPOSE 8000
CMD ["radhaz", "serve", "--host", "0.0.0.0", "--port", "8000"]
